// The arithmetic of a branch. It reasons exactly as the checker does, by common/entailment.hpp on
// the same conditions, so whatever holds here is accepted there.
#pragma once

#include <map>
#include <set>

#include "common/certificate.hpp"
#include "prover/base/effort.hpp"
#include "prover/base/sums.hpp"

namespace stabcert::unrestricted {

using Variables = std::vector<Variable>;  // locals, in rising order

// One round of the Fourier-Motzkin elimination of common/entailment.hpp, with the result rounded
// and without repetitions.
Guard eliminate(const Guard& guard, Variable variable);

// contradictory(guard), at a cost.
bool contradictory(Guard guard, Effort& effort);

class Facts {
 public:
  // `next` is a local that no node on the branch has used.
  Facts(const Schema& schema, Guard conditions, Variables variables, Variable next, Effort& effort);

  // The facts of a Test's case, and of case `residue` of a Division.
  [[nodiscard]] Facts with(const Linear& condition) const;
  [[nodiscard]] Facts divided(const Linear& dividend, Integer divisor, Integer residue) const;

  // The facts contradict each other, as they stand or else once `where` is applied to them.
  [[nodiscard]] bool impossible() const { return impossible_; }
  [[nodiscard]] bool holds(const Linear& condition) const;
  [[nodiscard]] bool excludes(const Guard& guard) const;

  // The first condition of the guard that does not follow.
  [[nodiscard]] std::optional<Linear> missing(const Guard& guard) const;

  // The equations that follow, and what they make of an index.
  [[nodiscard]] const std::vector<Equation>& where() const { return where_; }
  [[nodiscard]] Linear normal(Linear expression) const;
  [[nodiscard]] Literal normal(Literal literal) const;

  // The same by the equations for locals alone: a parameter also occurs in the meanings of names.
  [[nodiscard]] Linear settled(Linear expression) const;

  // An equation without a coefficient ±1, which only a Division can solve.
  [[nodiscard]] const std::optional<Linear>& unsolved() const { return unsolved_; }

  // The locals that no equation gives, and the facts in terms of them.
  [[nodiscard]] Variables free_variables() const;
  [[nodiscard]] Guard guard() const;

  [[nodiscard]] const Variables& variables() const { return variables_; }
  [[nodiscard]] Variable next() const { return next_; }

  // In a certificate, the locals of a symbol are numbered from 0 without gaps.
  [[nodiscard]] Linear renumbered(Linear expression) const;
  [[nodiscard]] Rule renumbered(Rule rule) const;

 private:
  bool solve_one();

  const Schema* schema_;
  Effort* effort_;
  Guard conditions_;
  Guard normal_;
  Variables variables_;
  Variable next_;
  bool impossible_;
  std::vector<Equation> where_;
  std::optional<Linear> unsolved_;
  mutable std::map<Linear, bool> answers_;
};

inline Variable after(Variable variable) {
  return static_cast<Variable>(slot(variable) + 1);
}

}  // namespace stabcert::unrestricted
