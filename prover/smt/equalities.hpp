// The graph of the equalities between elements that an assignment makes true.
#pragma once

#include "common/schema.hpp"

namespace stabcert::smt {

struct Edge {
  Variable left{};
  Variable right{};
  std::size_t variable = 0;  // of the atom, in the assignment
};

class Equalities {
 public:
  explicit Equalities(const std::vector<Edge>& edges);

  // The same for two terms iff a path joins them.
  [[nodiscard]] Variable representative(Variable term) const;

  // The variables of a shortest path between two terms that are joined.
  [[nodiscard]] std::vector<std::size_t> path(Variable from, Variable to) const;

 private:
  // For each term that the root reaches, the edge that leads from it towards the root.
  [[nodiscard]] std::map<Variable, Edge> tree(Variable root) const;

  std::multimap<Variable, Edge> edges_;  // in both directions, by their left ends
  std::map<Variable, Variable> representatives_;
};

}  // namespace stabcert::smt
