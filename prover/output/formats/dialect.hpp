// Ground atoms with theories, for TPTP and SMT-LIB alike: 2*a_3 >= 1 is $greatereq($product(2,
// a_3), 1) in the one and (>= (* 2 a_3) 1) in the other.
#pragma once

#include <set>

#include "prover/output/ground/instance.hpp"

namespace stabcert {

// How a language spells things.
struct Dialect {
  std::string (*identifier)(const std::string& word);
  std::string (*apply)(const std::string& head, const std::vector<std::string>& arguments);
  std::string (*numeral)(Integer value, bool real);
  std::string (*equal)(const std::string& left, const std::string& right);
  std::string sum;
  std::string product;
  std::string at_least;
  std::string to_real;
  bool has_bool_terms = false;  // if not, a term of sort Bool is an integer from 0 to 1
};

// What a set of clauses mentions. A declared symbol is a function of its own at each index.
struct Signature {
  std::vector<std::size_t> propositions;  // atoms, names included
  std::set<Sort> sorts;                   // the uninterpreted ones
  std::set<Atom> functions;
  std::set<Application> applications;
};

class Speller {
 public:
  // Both must outlive the speller.
  Speller(const GroundAtoms& atoms, const Dialect& dialect) : atoms_(&atoms), dialect_(&dialect) {}

  [[nodiscard]] Signature signature(const ClauseSet& set) const;
  [[nodiscard]] const Declared& profile(const Atom& function) const;

  [[nodiscard]] std::string atom(std::size_t atom) const;
  [[nodiscard]] std::string function(const Atom& head) const;
  [[nodiscard]] std::string uninterpreted(const Sort& sort) const;

  // The formulas that keep the terms of sort Nat, and integers that stand for Bool, in range.
  [[nodiscard]] std::vector<std::string> ranges(const Signature& signature) const;

 private:
  [[nodiscard]] std::vector<Term> terms(std::size_t atom) const;
  [[nodiscard]] std::string application(const Application& application) const;
  [[nodiscard]] std::string summand(const Summand& summand, bool real) const;
  [[nodiscard]] std::string term(const Term& term, bool real) const;

  const GroundAtoms* atoms_;
  const Dialect* dialect_;
};

}  // namespace stabcert
