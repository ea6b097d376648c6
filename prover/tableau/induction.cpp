#include "prover/tableau/induction.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/clausal/deducer.hpp"

namespace stabcert {
namespace {

// The derivation of a node, from those of its children. The search keeps only those rules whose
// every branch uses the literal that it adds, so each resolution has its pivot.
ClauseId derivation(const System& system, const Tableau& tableau, const Node& node,
                    const std::vector<ClauseId>& lines, Proof& proof) {
  switch (node.rule) {
    case Expansion::closure:
      return proof.split(node.literals[0].atom());
    case Expansion::loop:
      return proof.leaf(part_of(system, node.zone).clauses().size() + node.subject);
    case Expansion::disjunction:
    case Expansion::split: {
      std::vector<Link> links;
      for (std::size_t j = 0; j < node.children.size(); ++j) {
        if (tableau[node.children[j]].rule != Expansion::closure) {
          links.push_back({~node.literals[j], lines[number(node.children[j])]});
        }
      }
      return node.rule == Expansion::split ? proof.chain(links[0].clause, std::span(links).last(1))
                                           : proof.chain(proof.leaf(node.subject), links);
    }
    default:
      return lines[number(node.children[0])];
  }
}

}  // namespace

void Induction::need(const Part& part, const Proof& proof, ClauseId goal, std::vector<bool>& seen) {
  for (const ClauseId line : proof.cone({&goal, 1}, seen)) {
    const std::size_t layer = proof.tag(line) - part.clauses().size();
    if (proof.is_leaf(line) && layer < layers.size() &&
        std::ranges::find(needed, layer) == needed.end()) {
      needed.push_back(layer);
    }
  }
}

Induction justify(const System& system, Layers layers, const Budget& budget) {
  Induction result{std::move(layers)};
  const auto clauses = [&](Side side) {
    return mapped(result.layers,
                  [&](const Layer& layer) { return negated(system.at(side, layer)); });
  };
  result.root =
      Deducer(system.top, clauses(&StateVariable::top), {}, result.top, budget).derive({});
  std::vector<bool> seen;
  result.need(system.top, result.top, result.root, seen);
  if (result.needed.empty()) {
    return result;
  }
  const std::vector<Lits> at_zero = clauses(&StateVariable::base);
  const std::vector<Lits> at_k = clauses(&StateVariable::after);
  Deducer base(system.base, {}, at_zero, result.base, budget);
  Deducer step(system.step, clauses(&StateVariable::before), at_k, result.step, budget,
               system.splits);
  seen.clear();
  for (std::size_t j = 0; j < result.needed.size(); ++j) {
    result.at_base.push_back(base.derive(at_zero[result.needed[j]]));
    result.at_step.push_back(step.derive(at_k[result.needed[j]]));
    result.need(system.step, result.step, result.at_step.back(), seen);
  }
  return result;
}

Induction derive(const System& system, const Tableau& tableau) {
  Induction result{mapped(tableau.layers, &ExplodedLayer::literals)};
  std::vector<ClauseId> lines;
  for (const Node& node : tableau.nodes) {
    Proof& proof = node.zone == Zone::top    ? result.top
                   : node.zone == Zone::base ? result.base
                                             : result.step;
    lines.push_back(derivation(system, tableau, node, lines, proof));
  }
  result.root = lines[number(tableau.root)];
  std::vector<bool> seen;
  result.need(system.top, result.top, result.root, seen);
  seen.clear();
  for (std::size_t j = 0; j < result.needed.size(); ++j) {
    const Node& explosion = tableau[tableau.layers[result.needed[j]].explosion];
    result.at_base.push_back(lines[number(explosion.children[0])]);
    result.at_step.push_back(lines[number(explosion.children[1])]);
    result.need(system.step, result.step, result.at_step.back(), seen);
  }
  return result;
}

}  // namespace stabcert
