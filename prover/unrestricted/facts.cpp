#include "prover/unrestricted/facts.hpp"

#include <algorithm>
#include <ranges>

#include "common/entailment.hpp"
#include "prover/base/counters.hpp"
#include "prover/base/equations.hpp"
#include "prover/clausal/steps.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_projection = 200;

// Adds a condition, unless it is idle; of two that differ in their constant the stronger stays.
void keep(Guard& guard, Linear condition) {
  condition = rounded(std::move(condition));
  if (condition.is_constant() && condition.constant >= 0) {
    return;
  }
  const auto twin = std::ranges::find(guard, condition.monomials, &Linear::monomials);
  if (twin != guard.end()) {
    twin->constant = std::min(twin->constant, condition.constant);
  } else if (guard.size() < max_projection) {
    guard.push_back(std::move(condition));
  }
}

}  // namespace

Guard eliminate(const Guard& guard, Variable variable) {
  // The conditions that stay as they are come first, since only so many are kept.
  Guard ordered = guard;
  std::ranges::stable_partition(ordered, [&](const Linear& e) { return !mentions(e, variable); });
  Guard result;
  std::size_t allowance = SIZE_MAX;
  for (Linear& condition : stabcert::eliminate(ordered, variable, allowance)) {
    keep(result, std::move(condition));
  }
  return result;
}

bool contradictory(Guard guard, Effort& effort) {
  effort.spend(50 + 8 * guard.size() * guard.size());
  return stabcert::contradictory(std::move(guard));
}

Facts::Facts(const Schema& schema, Guard conditions, Variables variables, Variable next,
             Effort& effort)
    : schema_(&schema),
      effort_(&effort),
      conditions_(std::move(conditions)),
      normal_(conditions_),
      variables_(std::move(variables)),
      next_(next),
      impossible_(contradictory(conditions_, effort)) {
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    normal_.emplace_back(parameter(j));
  }
  while (!impossible_ && solve_one()) {
    answers_.clear();
    impossible_ = contradictory(normal_, effort);
  }
}

// If the facts give e ≤ 0 for a condition e ≥ 0 of theirs, then e = 0. That is solved for its
// highest variable with a coefficient ±1.
bool Facts::solve_one() {
  unsolved_.reset();
  for (const Linear& fact : normal_) {
    const Linear tight = rounded(fact);
    if (tight.is_constant() || !holds(-1 * tight) || !holds(tight)) {
      continue;
    }
    for (const auto& [variable, coefficient] : std::views::reverse(tight.monomials)) {
      if (coefficient == 1 || coefficient == -1) {
        where_.push_back({variable, variable - coefficient * tight});
        for (Linear& other : normal_) {
          other = substitute(std::move(other), variable, where_.back().value);
        }
        return true;
      }
    }
    unsolved_ = tight;
  }
  return false;
}

Facts Facts::with(const Linear& condition) const {
  Guard conditions = conditions_;
  conditions.push_back(condition);
  return {*schema_, std::move(conditions), variables_, next_, *effort_};
}

Facts Facts::divided(const Linear& dividend, Integer divisor, Integer residue) const {
  const Linear excess = dividend - divisor * Linear(next_) - residue;
  Guard conditions = conditions_;
  conditions.push_back(excess);
  conditions.push_back(-1 * excess);
  Variables variables = variables_;
  variables.push_back(next_);
  return {*schema_, std::move(conditions), std::move(variables), after(next_), *effort_};
}

bool Facts::holds(const Linear& condition) const {
  Linear goal = normal(condition);
  if (goal.is_constant()) {
    return goal.constant >= 0;
  }
  auto known = answers_.find(goal);
  if (known == answers_.end()) {
    const bool answer = excludes({complement(goal)});
    known = answers_.emplace(std::move(goal), answer).first;
  }
  return known->second;
}

bool Facts::excludes(const Guard& guard) const {
  Guard all = normal_;
  for (const Linear& condition : guard) {
    all.push_back(normal(condition));
  }
  return contradictory(std::move(all), *effort_);
}

std::optional<Linear> Facts::missing(const Guard& guard) const {
  const auto found = std::ranges::find_if(guard, [this](const Linear& e) { return !holds(e); });
  return found == guard.end() ? std::nullopt : std::optional(*found);
}

Linear Facts::normal(Linear expression) const {
  return rewrite(std::move(expression), where_);
}

Literal Facts::normal(Literal literal) const {
  return rewrite(std::move(literal), where_);
}

Linear Facts::settled(Linear expression) const {
  for (const auto& [variable, value] : where_) {
    if (is_local(variable)) {
      expression = substitute(std::move(expression), variable, value);
    }
  }
  return expression;
}

Variables Facts::free_variables() const {
  Variables result = variables_;
  for (const Equation& equation : where_) {
    std::erase(result, equation.variable);
  }
  return result;
}

Guard Facts::guard() const {
  Guard result;
  for (const Linear& condition : conditions_) {
    keep(result, settled(condition));
  }
  return result;
}

Linear Facts::renumbered(Linear expression) const {
  for (auto& [variable, coefficient] : expression.monomials) {
    if (is_local(variable)) {
      const auto position = std::ranges::lower_bound(variables_, variable) - variables_.begin();
      variable = local(static_cast<std::size_t>(position));
    }
  }
  return expression;
}

Rule Facts::renumbered(Rule rule) const {
  const auto renumber = [&](Linear& index) { index = renumbered(std::move(index)); };
  for (auto& [variable, value] : rule.where) {
    variable = renumbered(variable).monomials[0].variable;
    renumber(value);
  }
  for (Atom& atom : rule.atoms) {
    std::ranges::for_each(atom.indices, renumber);
  }
  for (Step& step : rule.steps) {
    change_indices(step, renumber);
  }
  return rule;
}

}  // namespace stabcert::unrestricted
