// Chooses the instances of universal statements that may refute the model at hand.
//
// Every index term has an *age*: 1 if the text has it, and otherwise one more than the instance
// that brought it. From ¬p_n and the axiom ¬p_{i-1} ∨ p_i, the term n gives an instance of age 1,
// which brings n-1 at age 2, and so on. An instance is as old as the oldest term that it is made
// from, and older if it is a guess. The youngest come first, so that n-1, n-2, n-3, ... cannot
// crowd out the rest.
#pragma once

#include <set>

#include "prover/lemmas/fact_solver.hpp"
#include "prover/lemmas/patterns.hpp"

namespace stabcert::lemmas {

// An instance that the model satisfies is put off, but not for ever: the instances p_0, p_1, p_2,
// ... can make p_k true in one model after the other, each with a greater k, and the instance at k
// itself would never be made. So one that is this much younger than the rest is made in any case.
constexpr int overdue = 3;

struct Ages {
  std::map<Linear, int> terms;
  std::vector<int> atoms;                            // by their numbers in the solver
  std::map<std::vector<Monomial>, Integer> origins;  // the first constant seen with these variables

  // What a new term is older for lying far from its origin: an induction needs k-1, but seldom k-2.
  [[nodiscard]] int drift(const Linear& term) const {
    const auto origin = origins.find(term.monomials);
    return origin != origins.end() && std::abs(add(term.constant, -origin->second)) > 1 ? 2 : 0;
  }
};

// A universal statement with terms for its first variables: none for an axiom, its indices for an
// iteration that is true, and all for an instance.
struct Claim {
  const Universal* universal = nullptr;
  std::vector<Linear> given;
  int age = 0;
  std::optional<Lit> owner;  // the iteration that it comes from, if any
};

// An instance needs a counter with the value of term / factor, and no index term has it. To match
// p_2i with p_m is to wish for m / 2, and to match a(i) with a(k), for data k, is to wish for k.
struct Wish {
  Term term;
  Integer factor = 1;
  Linear low;
  Linear high;
  int age = 0;

  using Key = std::tuple<Term, Integer, Linear, Linear>;  // what is wished for, at whatever age
  [[nodiscard]] Key key() const { return {term, factor, low, high}; }
};

class Matching {
 public:
  // The solver has a model, which relies on the claims. `made` has the instances so far.
  Matching(const FactSolver& solver, const Ages& ages, std::vector<Claim> claims,
           const std::vector<Claim>& made, Effort& effort);

  // Looks for instances up to this age that are in range, and that the model does not satisfy. One
  // that speaks only of what the model has already may be older, and goes before all others.
  void search(int age);

  // What the searches have found.
  std::vector<Claim> matches;
  std::vector<Wish> wishes;

  // No search finds more than the one at this age.
  [[nodiscard]] int greatest_age() const;

 private:
  struct Position {
    Linear term;
    Integer value = 0;
    int age = 0;
  };

  // An atom or a term that the model relies on, or that a claim has at fixed indices.
  struct Site {
    Sign sign = Sign::both;
    std::vector<std::optional<Position>> positions;
  };

  struct Choice {
    Linear term;
    int age = 0;
  };

  using Choices = std::map<Integer, Choice>;  // by value

  [[nodiscard]] int age_of(const Linear& term, int otherwise) const;
  void add_site(SymbolId symbol, Sign sign, const std::vector<std::optional<Linear>>& terms,
                int age);
  void judge(const Claim& claim, int age);
  void extend(const Claim& claim, int age);
  Choices choices(const Universal& universal, int age);
  void match(const Universal& universal, const Pattern& pattern, std::size_t position, int age,
             Choices& choices);
  void solve(const Universal& universal, Term equation, int age, Choices& choices);
  void wish(const Universal& universal, Term term, Integer factor, int age);
  [[nodiscard]] bool in_range(const Universal& universal, Integer value);
  [[nodiscard]] int mismatch(const Pattern& pattern, const Site& site) const;

  const FactSolver* solver_;
  const Ages* ages_;
  std::vector<Claim> claims_;
  Effort* effort_;
  std::map<SymbolId, std::vector<Site>> sites_;
  Choices known_;                                       // the youngest index term of each value
  std::set<std::pair<const Universal*, Point>> taken_;  // values that have their instance
  std::set<std::pair<const Universal*, std::vector<Linear>>> made_;
  std::vector<Claim> novel_;  // the matches that bring new atoms or terms
  int oldest_ = 0;
  int max_age_ = 0;                // of the present search
  std::vector<Linear> arguments_;  // chosen so far
  Point point_;                    // their values
};

}  // namespace stabcert::lemmas
