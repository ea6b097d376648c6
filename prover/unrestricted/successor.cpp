#include "prover/unrestricted/successor.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "prover/unrestricted/generalise.hpp"
#include "prover/unrestricted/purity.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_ancestors = 3;  // that a new node is compared with

// Gives the goal the quantity that is to fall on a loop through it. That is the parent's, without
// the variables that are gone. If nothing remains, it is the sum of the goal's variables, with the
// sign under which it does not rise.
void inherit_rank(Goal& goal, const Linear& parent, const Facts& facts) {
  if (std::ranges::any_of(goal.rank.monomials, is_local, &Monomial::variable)) {
    return;
  }
  Linear sum;
  for (const Variable variable : goal.variables) {
    sum = sum + variable;
  }
  const bool upwards =
      parent != 0 && !bound_above(sum - parent, facts) && bound_above(0 - sum - parent, facts);
  goal.rank = upwards ? 0 - sum : sum;
}

// The goal of a new node: the branch, less the members, variables and conditions that are idle.
Goal purified(const Members& branch, const Linear& rank, const Facts& facts,
              const Context& context) {
  Goal goal = goal_of(branch, rank, facts);
  drop_unopposed(goal.members, context);
  Samples samples = confirm(goal, context);
  const bool was_sampled = context.probe.closed(samples, goal.members);
  drop_idle(goal.members, samples, facts, context);
  drop_variables(goal, context);
  std::erase_if(goal.guard, [&](const Linear& e) { return !facts.holds(e); });
  inherit_rank(goal, rank, facts);
  weaken_guard(goal, context);
  if (!was_sampled) {
    // The wider guard may admit instances that are small enough.
    samples = context.probe.samples(goal);
    drop_idle(goal.members, samples, facts, context);
  }
  return goal;
}

// How the goal differs from the ancestors that it repeats: shifts by constants first, and the
// nearest first. The last node that was made general gets one round to loop before we look above
// it.
std::vector<std::vector<Linear>> displacements(const Goal& goal, const Facts& facts,
                                               std::span<const std::size_t> path, Nodes& nodes) {
  std::vector<std::vector<Linear>> result;
  bool above = false;
  bool passed_over = false;
  for (const std::size_t number : std::views::reverse(path)) {
    const GoalNode& ancestor = nodes[number];
    const auto moved = displacement(goal, ancestor.goal, facts);
    if (moved && !ancestor.countdown && (!above || std::exchange(passed_over, true))) {
      result.push_back(*moved);
    }
    above = above || ancestor.generalised;
  }
  std::ranges::stable_partition(
      result, [](const auto& moved) { return std::ranges::all_of(moved, &Linear::is_constant); });
  result.resize(std::min(result.size(), max_ancestors));
  return result;
}

// The goal, made general enough to loop on itself.
std::optional<Appeal> generalised(const Goal& goal, const Facts& facts,
                                  std::span<const std::size_t> path, Nodes& nodes,
                                  const Context& context) {
  for (const std::vector<Linear>& moved : displacements(goal, facts, path, nodes)) {
    if (std::optional<Generalisation> wider = generalise(goal, moved, facts, context)) {
      std::vector<Linear> arguments = identity(wider->goal.variables);
      arguments.back() = wider->start;
      if (!facts.missing(guard_at(wider->goal, arguments))) {
        return Appeal{nodes.add({std::move(wider->goal), {}, {}, true}), arguments};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Samples confirm(Goal& goal, const Context& context) {
  Samples samples = context.probe.samples(goal);
  if (context.probe.counterexample(samples, goal.members) == nullptr) {
    return samples;
  }
  for (Member& member : goal.members) {
    member.holes.clear();
  }
  if (const Sample* open = context.probe.counterexample(samples, goal.members)) {
    Hint values;
    for (std::size_t j = 0; j < context.schema.parameters.size(); ++j) {
      values[parameter(j)] = open->point[j];
    }
    for (const Variable variable : goal.variables) {
      values[variable] = open->point[slot(variable)];
    }
    throw OpenBranch(std::move(values));
  }
  return samples;
}

Appeal successor(const Members& branch, const Facts& facts, std::span<const std::size_t> path,
                 Nodes& nodes, const Context& context) {
  const std::optional<Loop> loop = nodes.loop(path.back(), branch, facts);
  if (loop && !loop->missing) {
    return loop->appeal;
  }
  Goal goal = purified(branch, nodes[path.back()].goal.rank, facts, context);
  // A goal that loops in a part of its range only needs a case split.
  if (!loop || !nodes.loop(path.back(), goal.members, facts)) {
    if (const std::optional<Appeal> appeal = generalised(goal, facts, path, nodes, context)) {
      return *appeal;
    }
  }
  std::vector<Linear> arguments = identity(goal.variables);
  return {nodes.add({std::move(goal)}), std::move(arguments)};
}

}  // namespace stabcert::unrestricted
