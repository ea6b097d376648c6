// The iteration rules, applied any number of times at once. Each is a node whose last member is an
// iteration that ends at a variable, and that loops on itself with the iteration one shorter.
#pragma once

#include "prover/unrestricted/nodes.hpp"

namespace stabcert::unrestricted {

// The goal with one of its members, an iterated disjunction, ending anywhere up to its own end.
// What does not loop there is the goal with the body at some value of the counter.
GoalNode witness_node(Goal goal, std::size_t member, const Schema& schema);

// It(x.., k) and ¬body(x.., j) have no common model if low ≤ j ≤ k. Its variables are x.., k, j.
GoalNode projection_node(SymbolId iteration, const Schema& schema);

// The loop of such a node, if it holds under the facts.
std::optional<Appeal> count_down(std::size_t number, const GoalNode& node, const Facts& facts);

}  // namespace stabcert::unrestricted
