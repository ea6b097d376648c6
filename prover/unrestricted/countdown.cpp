#include "prover/unrestricted/countdown.hpp"

#include <algorithm>
#include <utility>

namespace stabcert::unrestricted {

GoalNode witness_node(Goal goal, std::size_t member, const Schema& schema) {
  std::swap(goal.members[member], goal.members.back());
  const Variable j = std::exchange(goal.next, after(goal.next));
  Literal& iteration = goal.members.back().literal;
  goal.variables.push_back(j);
  goal.guard.push_back(std::exchange(iteration.atom.indices.back(), j) - j);
  const Linear countdown = j - low_of(schema, iteration);
  return {std::move(goal), {}, countdown};
}

GoalNode projection_node(SymbolId iteration, const Schema& schema) {
  const std::size_t arity = schema[iteration].arity;
  const Literal whole{{iteration, locals(arity)}};
  const Linear j = local(arity);
  const Linear countdown = local(arity - 1) - j;
  Goal goal;
  for (; goal.variables.size() <= arity; goal.next = after(goal.next)) {
    goal.variables.push_back(goal.next);
  }
  goal.guard = {j - low_of(schema, whole), countdown};
  goal.members = {{~body_of(schema, whole, j), {}}, {whole, {}}};
  return {std::move(goal), {}, countdown};
}

std::optional<Appeal> count_down(std::size_t number, const GoalNode& node, const Facts& facts) {
  if (!node.countdown || !facts.holds(*node.countdown)) {
    return std::nullopt;
  }
  const Linear& end = node.goal.members.back().literal.atom.indices.back();
  Appeal appeal{number, identity(node.goal.variables)};
  *std::ranges::find(appeal.arguments, end) = end - 1;
  return facts.missing(guard_at(node.goal, appeal.arguments)) ? std::nullopt
                                                              : std::optional(appeal);
}

}  // namespace stabcert::unrestricted
