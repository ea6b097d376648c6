// The values that an assignment to theory atoms gives to their terms. Numbers get theirs from the
// simplex, and an element gets the class into which the true equalities put it. Both of our solvers
// with theories, Lemmas here and FactSolver in lemmas/, read their assignments by this class.
#pragma once

#include "prover/smt/arithmetic.hpp"
#include "prover/smt/equalities.hpp"

namespace stabcert::smt {

class Interpretation {
 public:
  explicit Interpretation(Vocabulary& vocabulary) : vocabulary_(vocabulary), numbers_(vocabulary) {}

  // Gives the term and those within it a value from now on.
  void watch(const Linear& term);
  [[nodiscard]] const std::set<Variable>& terms() const { return terms_; }

  // The atom is this variable of the assignments. An equality between numbers is only watched: the
  // caller must add its definition, which says the same by two bounds.
  void add_atom(std::size_t variable, const Atom& atom, const Sides& sides);

  Arithmetic& numbers() { return numbers_; }
  [[nodiscard]] const Arithmetic& numbers() const { return numbers_; }

  // Forms the classes of elements. Returns the equalities that are false within one class.
  std::vector<Edge> join(const std::function<bool(Lit)>& holds);
  [[nodiscard]] std::size_t equalities() const { return edges_.size(); }

  // After join, and after numbers().conflict has found none. An element's value is a number that
  // only its equals have.
  [[nodiscard]] Value value(const Linear& term) const;

  // s = t₁ ∧ ... ∧ tₘ = t → s = t,  for an equality that join has returned
  [[nodiscard]] Congruence transitivity(const Edge& broken) const;

  // s₁ = t₁ ∧ ... ∧ sₘ = tₘ → f(s₁..sₘ) = f(t₁..tₘ),  for arguments with equal values. `equality`
  // supplies the atom that equates two numbers.
  using NameEquality = std::function<Atom(const Linear&, const Linear&)>;
  [[nodiscard]] Congruence congruence(Atom conclusion, const NameEquality& equality) const;

 private:
  [[nodiscard]] std::vector<Atom> path(Variable from, Variable to) const;

  Vocabulary& vocabulary_;
  Arithmetic numbers_;
  std::set<Variable> terms_;
  std::vector<Edge> edges_;            // the equalities between elements
  std::map<std::size_t, Atom> atoms_;  // of these, by their variables
  Equalities classes_{std::vector<Edge>()};
};

}  // namespace stabcert::smt
