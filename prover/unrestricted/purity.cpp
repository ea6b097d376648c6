#include "prover/unrestricted/purity.hpp"

#include <algorithm>
#include <ranges>

#include "prover/base/counters.hpp"
#include "prover/unrestricted/pure_literal.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr int max_relaxation = 4;

Goal without(Goal goal, Variable variable) {
  std::erase(goal.variables, variable);
  goal.guard = eliminate(goal.guard, variable);
  goal.rank = substitute(goal.rank, variable, 0);
  for (Member& member : goal.members) {
    std::erase_if(member.holes,
                  [&](const Position& hole) { return mentions(hole.numerator, variable); });
  }
  return goal;
}

bool has_bounded_rank(const Goal& goal, const Context& context) {
  Guard below = goal.guard;
  below.push_back(complement(lifted(context.schema, goal.rank, 1 << 24)));
  return contradictory(std::move(below), context.effort);
}

// Whether the claim also holds where the other conditions and `region` do.
bool extends_to(Goal goal, const Guard& region, const Context& context) {
  goal.guard.insert(goal.guard.end(), region.begin(), region.end());
  return context.probe.closed(goal);
}

}  // namespace

void drop_idle(Members& members, Samples& samples, const Facts& facts, const Context& context) {
  Probe& probe = context.probe;
  if (samples.empty() || !probe.closed(samples, members)) {
    const Members all = members;
    std::erase_if(members, [&](const Member& member) {
      return is_pure(member.literal, all, facts, context);
    });
  }
  // After a success twice as many are tried, so that a long conjunction costs few tests.
  std::ptrdiff_t count = 1;
  for (std::ptrdiff_t first = 0; first < std::ssize(members);) {
    count = std::min(count, std::ssize(members) - first);
    Members rest(members.begin(), members.begin() + first);
    rest.insert(rest.end(), members.begin() + first + count, members.end());
    if (!rest.empty() && !samples.empty() && probe.closed(samples, rest)) {
      members = std::move(rest);
      count *= 2;
    } else if (count > 1) {
      count /= 2;
    } else {
      ++first;
    }
  }
}

void drop_variables(Goal& goal, const Context& context) {
  const Variables all = goal.variables;
  for (const Variable variable : std::views::reverse(all)) {
    const auto holds_it = [&](const Member& m) { return mentions(m.literal.atom, variable); };
    if (std::ranges::any_of(goal.members, holds_it)) {
      continue;
    }
    const auto scaled = [&](const Linear& e) { return std::abs(e.coefficient(variable)) > 1; };
    Goal smaller = without(goal, variable);
    // Eliminating x from n = 2x forgets that n is even, so the samples must confirm the claim.
    if (std::ranges::none_of(goal.guard, scaled) || context.probe.closed(smaller)) {
      goal = std::move(smaller);
    }
  }
}

void weaken_guard(Goal& goal, const Context& context) {
  const bool bounded = has_bounded_rank(goal, context);
  for (std::ptrdiff_t j = std::ssize(goal.guard); j-- > 0;) {
    Linear& condition = goal.guard[static_cast<std::size_t>(j)];
    Goal rest = goal;
    rest.guard.erase(rest.guard.begin() + j);
    if ((!bounded || has_bounded_rank(rest, context)) &&
        extends_to(rest, {complement(condition)}, context)) {
      goal = std::move(rest);
      continue;
    }
    Linear relaxed = condition;
    for (int step = 0; step < max_relaxation; ++step) {
      if (!extends_to(rest, {relaxed + 1, complement(relaxed)}, context)) {
        condition = relaxed;
        break;
      }
      relaxed = relaxed + 1;
    }
  }
}

}  // namespace stabcert::unrestricted
