// The nodes of a tableau, each a Δ-symbol in the making, and the loops between them. Nodes that are
// closed outlive the attempt that made them.
#pragma once

#include <deque>

#include "prover/unrestricted/calls.hpp"
#include "prover/unrestricted/goal.hpp"

namespace stabcert::unrestricted {

struct GoalNode {
  Goal goal;
  // Once it is closed. Calls have the numbers of nodes, and a rule without a result stands for a
  // case that its equations show to be impossible.
  std::optional<Cases> cases;
  // Of a node that stands for an iteration rule: what falls when it loops on itself.
  std::optional<Linear> countdown;
  bool generalised = false;
  bool discarded = false;
};

// An appeal whose literals a branch holds, and a condition of its guard that is not known there.
struct Loop {
  Appeal appeal;
  std::optional<Linear> missing;
};

class Nodes {
 public:
  Nodes(Schema& schema, Effort& effort) : schema_(&schema), effort_(&effort) {}

  std::size_t add(GoalNode node);
  GoalNode& operator[](std::size_t node) { return nodes_[node]; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  Calls& calls() { return calls_; }

  // The closed nodes of projection_node, by their iterations.
  std::map<SymbolId, std::size_t>& projections() { return projections_; }

  [[nodiscard]] Edge edge(std::size_t from, const Appeal& appeal, const Facts& facts) const;

  // Loop Detection for a branch of a node: a loop that holds throughout the facts, or else one that
  // holds in a part of them.
  [[nodiscard]] std::optional<Loop> loop(std::size_t from, const Members& branch,
                                         const Facts& facts) const;

  // Discards the nodes that are open, and those that appeal to them.
  void discard_open();

  // Appends the symbols of a closed node whose only member is the schema's formula, and returns the
  // entry's rule.
  Rule extract(std::size_t root, Construction construction, std::vector<DeltaSymbol>& symbols);

 private:
  [[nodiscard]] DeltaSymbol symbol(std::size_t node, const Height& height,
                                   Construction construction) const;

  Schema* schema_;
  Effort* effort_;
  std::deque<GoalNode> nodes_;
  Calls calls_;
  std::map<SymbolId, std::size_t> projections_;
};

}  // namespace stabcert::unrestricted
