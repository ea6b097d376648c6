#include "prover/tableau/rules.hpp"

#include <algorithm>

#include "prover/base/budget.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_nodes = 15'000'000;

// The layers in which the subtableau ends. `visit` marks the nodes that this walk has met.
std::vector<std::size_t> layers_below(const Tableau& tableau, NodeId root,
                                      std::vector<std::size_t>& visits, std::size_t visit) {
  std::vector<std::size_t> layers;
  for (std::vector<NodeId> pending{root}; !pending.empty();) {
    const NodeId id = pending.back();
    pending.pop_back();
    if (std::exchange(visits[number(id)], visit) != visit) {
      pending.insert(pending.end(), tableau[id].children.begin(), tableau[id].children.end());
      if (tableau[id].rule == Expansion::loop) {
        layers.push_back(tableau[id].subject);
      }
    }
  }
  std::ranges::sort(layers);
  layers.erase(std::ranges::unique(layers).begin(), layers.end());
  return layers;
}

}  // namespace

NodeId Rules::add(Expansion rule, std::size_t subject, Lits literals,
                  std::vector<NodeId> children) {
  if (tableau_->nodes.size() >= max_nodes) {
    throw GaveUp("the tableau is past the limit of " + std::to_string(max_nodes) +
                 " nodes; the default strategy and construction need none");
  }
  return tableau_->add({rule, zone_, subject, std::move(literals), std::move(children)});
}

NodeId Rules::closure(Lit lit) {
  return add(Expansion::closure, 0, {lit}, {});
}

NodeId Rules::disjunction(std::size_t clause, const std::vector<std::pair<Lit, NodeId>>& open) {
  Lits literals;
  std::vector<NodeId> children;
  for (const Lit lit : part_of(*system_, zone_).clauses()[clause]) {
    if (std::ranges::find(open, lit, &std::pair<Lit, NodeId>::first) == open.end()) {
      literals.push_back(lit);
      children.push_back(closure(lit));
    }
  }
  for (const auto& [lit, child] : open) {
    literals.push_back(lit);
    children.push_back(child);
  }
  return add(Expansion::disjunction, clause, std::move(literals), std::move(children));
}

NodeId Rules::split(Lit lit, NodeId with, NodeId without) {
  return add(Expansion::split, 0, {lit, ~lit}, {with, without});
}

NodeId Rules::purity(Lits kept, NodeId child) {
  return add(Expansion::purity, 0, std::move(kept), {child});
}

NodeId Rules::loop(std::size_t layer) {
  const NodeId leaf = add(Expansion::loop, layer, {}, {});
  return purity(system_->at(exit_of(zone_), tableau_->layers[layer].literals), leaf);
}

NodeId Rules::unfold(NodeId child) {
  const NodeId conjunction = add(Expansion::conjunction, 0, {}, {child});
  return zone_ == Zone::top ? conjunction : add(Expansion::normalisation, 0, {}, {conjunction});
}

void explode(Tableau& tableau, std::size_t layer, NodeId at_zero, NodeId at_k) {
  tableau.layers[layer].explosion =
      tableau.add({Expansion::explosion, Zone::step, layer, {}, {at_zero, at_k}});
}

void finish(Tableau& tableau, NodeId root) {
  std::vector<std::size_t> visits(tableau.nodes.size());
  std::size_t visit = 0;
  tableau.root = root;
  tableau.first_layers = layers_below(tableau, root, visits, ++visit);
  for (ExplodedLayer& layer : tableau.layers) {
    if (const Node& node = tableau[layer.explosion]; node.rule == Expansion::explosion) {
      layer.successors = layers_below(tableau, node.children[1], visits, ++visit);
    }
  }
}

}  // namespace stabcert
