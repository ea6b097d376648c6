#pragma once

#include "prover/base/formulas.hpp"
#include "prover/unrestricted/facts.hpp"

namespace stabcert::unrestricted {

// The value numerator / divisor of an iteration's counter, where that is an integer.
struct Position {
  Linear numerator;
  Integer divisor = 1;  // positive
  bool operator==(const Position&) const = default;
};

// A formula on a branch. The holes of an iterated conjunction are the positions whose bodies the
// branch has taken out already, or does not need. They only steer the search.
struct Member {
  Literal literal;
  std::vector<Position> holes;
};

using Members = std::vector<Member>;

// The label of a node: the claim that, under the guard, the members have no common model. Locals
// keep their numbers from a node to its descendants.
struct Goal {
  Variables variables;
  Variable next = local(0);
  Guard guard;
  Members members;
  Linear rank;  // what is expected to fall on a loop through the node
};

// A use of a node's claim, with values for its variables.
struct Appeal {
  std::size_t node = 0;
  std::vector<Linear> arguments;
};

// The claim about a branch, without the locals that the facts determine.
Goal goal_of(Members branch, const Linear& rank, const Facts& facts);

// Replaces the goal's variables by the arguments. `instantiate` cannot, as they have gaps.
Linear at(const Goal& goal, const Linear& expression, const std::vector<Linear>& arguments);
Guard guard_at(const Goal& goal, const std::vector<Linear>& arguments);
Clause literals_at(const Goal& goal, const std::vector<Linear>& arguments);

// The arguments that leave the variables as they are.
std::vector<Linear> identity(const Variables& variables);

// The least constant, within a few of 0, that is known to bound the expression.
std::optional<Integer> bound_above(const Linear& expression, const Facts& facts);

// The least of a few factors M for which the facts say that rank + M·(1 + Σ parameters) ≥ 0.
std::optional<Integer> bound_below(const Schema& schema, const Facts& facts, const Linear& rank);
Linear lifted(const Schema& schema, Linear rank, Integer factor);

// The conditions under which two atoms of one symbol are the same.
Guard same_indices(const Atom& a, const Atom& b);

}  // namespace stabcert::unrestricted
