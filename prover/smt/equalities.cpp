#include "prover/smt/equalities.hpp"

namespace stabcert::smt {

Equalities::Equalities(const std::vector<Edge>& edges) {
  for (const auto& [left, right, variable] : edges) {
    edges_.emplace(left, Edge{left, right, variable});
    edges_.emplace(right, Edge{right, left, variable});
  }
  for (const auto& [root, edge] : edges_) {
    if (!representatives_.contains(root)) {
      for (const auto& [term, towards_root] : tree(root)) {
        representatives_[term] = root;
      }
    }
  }
}

std::map<Variable, Edge> Equalities::tree(Variable root) const {
  std::map<Variable, Edge> reached{{root, {}}};
  std::vector<Variable> queue{root};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (auto [entry, end] = edges_.equal_range(queue[next]); entry != end; ++entry) {
      const auto& [left, right, variable] = entry->second;
      if (reached.try_emplace(right, Edge{right, left, variable}).second) {
        queue.push_back(right);
      }
    }
  }
  return reached;
}

Variable Equalities::representative(Variable term) const {
  const auto found = representatives_.find(term);
  return found == representatives_.end() ? term : found->second;
}

std::vector<std::size_t> Equalities::path(Variable from, Variable to) const {
  const std::map<Variable, Edge> towards = tree(to);
  std::vector<std::size_t> variables;
  for (; from != to; from = towards.at(from).right) {
    variables.push_back(towards.at(from).variable);
  }
  return variables;
}

}  // namespace stabcert::smt
