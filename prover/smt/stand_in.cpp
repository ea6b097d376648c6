#include "prover/smt/stand_in.hpp"

#include <algorithm>

namespace stabcert::smt {

StandIn::StandIn(Vocabulary& vocabulary, Effort& effort)
    : vocabulary_(vocabulary), solver_({}, vocabulary, {}, effort) {
  solver_.add_hypothesis({solver_.lit(truth(true))});
}

Formula StandIn::handle(Lit lit) {
  return reinterpret_cast<Formula>(&handles_.try_emplace(lit, lit).first->second);
}

Lits StandIn::lits_of(const Formulas& formulas) {
  Lits lits;
  std::ranges::transform(formulas, std::back_inserter(lits), lit_of);
  return lits;
}

Formula StandIn::formula(const Constraint& constraint) {
  const Lit lit = solver_.lit(name(constraint, vocabulary_));
  meanings_.try_emplace(lit, constraint);
  meanings_.try_emplace(~lit, ~constraint);
  return handle(lit);
}

bool StandIn::satisfiable(const Formulas& assumptions) {
  const bool answer = solver_.solve(lits_of(assumptions));
  delta_ = answer ? solver_.theory().small_delta() : 0;
  return answer;
}

// The solver may have ignored a constraint's atom, so the values decide.
bool StandIn::holds(Formula formula) {
  const auto meaning = meanings_.find(lit_of(formula));
  if (meaning == meanings_.end()) {
    return solver_.holds(lit_of(formula));
  }
  const Fraction sum = value(meaning->second.sum);
  const Relation relation = meaning->second.relation;
  return sum == 0 ? relation == Relation::at_least || relation == Relation::equal
                  : relation == Relation::differs || (sum > 0 && relation != Relation::equal);
}

Fraction StandIn::value(const Linear& term) {
  solver_.watch(term);
  return evaluate_by(term, [&](Variable variable) {
    const Value own = solver_.theory().value(variable);
    return own.real + delta_ * own.delta;
  });
}

std::set<Formula> StandIn::core() {
  std::set<Formula> result;
  for (const Lit lit : solver_.core()) {
    result.insert(handle(lit));
  }
  return result;
}

}  // namespace stabcert::smt
