#include "prover/unrestricted/goal.hpp"

#include <algorithm>

#include "prover/base/text.hpp"

namespace stabcert::unrestricted {

Goal goal_of(Members branch, const Linear& rank, const Facts& facts) {
  for (Member& member : branch) {
    for (Linear& index : member.literal.atom.indices) {
      index = facts.settled(std::move(index));
    }
    for (Position& hole : member.holes) {
      hole.numerator = facts.settled(std::move(hole.numerator));
    }
  }
  return {facts.free_variables(), facts.next(), facts.guard(), std::move(branch),
          variable_part(facts.settled(rank))};
}

Linear at(const Goal& goal, const Linear& expression, const std::vector<Linear>& arguments) {
  Linear result = expression.constant;
  for (const auto& [variable, coefficient] : expression.monomials) {
    const auto found = std::ranges::find(goal.variables, variable);
    const auto position = static_cast<std::size_t>(found - goal.variables.begin());
    add_multiple(result, coefficient, is_local(variable) ? arguments.at(position) : variable);
  }
  return result;
}

Guard guard_at(const Goal& goal, const std::vector<Linear>& arguments) {
  return mapped(goal.guard, [&](const Linear& e) { return at(goal, e, arguments); });
}

Clause literals_at(const Goal& goal, const std::vector<Linear>& arguments) {
  Clause result;
  for (const Member& member : goal.members) {
    for (Linear& index : result.emplace_back(member.literal).atom.indices) {
      index = at(goal, index, arguments);
    }
  }
  return result;
}

std::vector<Linear> identity(const Variables& variables) {
  return {variables.begin(), variables.end()};
}

std::optional<Integer> bound_above(const Linear& expression, const Facts& facts) {
  constexpr Integer furthest = 4;
  if (const Linear normal = facts.normal(expression); normal.is_constant()) {
    return normal.constant;
  }
  std::optional<Integer> bound;
  for (Integer next = furthest; next >= -furthest && facts.holds(next - expression); --next) {
    bound = next;
  }
  return bound;
}

std::optional<Integer> bound_below(const Schema& schema, const Facts& facts, const Linear& rank) {
  for (const Integer factor : {0, 2, 64, 1 << 24}) {
    if (facts.holds(lifted(schema, rank, factor))) {
      return factor;
    }
  }
  return std::nullopt;
}

Linear lifted(const Schema& schema, Linear rank, Integer factor) {
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    add_multiple(rank, factor, parameter(j));
  }
  return rank + factor;
}

Guard same_indices(const Atom& a, const Atom& b) {
  Guard result;
  for (std::size_t j = 0; j < a.indices.size(); ++j) {
    result.push_back(a.indices[j] - b.indices[j]);
    result.push_back(b.indices[j] - a.indices[j]);
  }
  return result;
}

}  // namespace stabcert::unrestricted
