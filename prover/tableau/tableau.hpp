// The tableau calculus of Aravantinos and Peltier, "Generating Schemata of Resolution Proofs", over
// a System. The root stands for `top`. A layer stands for its literals at k, with `base` and the
// steps up to k as one defined symbol that Normalisation unfolds.
//
//   a tableau and its layers                          this file
//   the expansion rules of section 2                  rules.hpp
//   where base, step and top meet the layers          zones.hpp
//   the search, with Loop Detection                   expand.hpp: expand
//   ranks and Global Loop Detection, Definition 20    expand.hpp: expand_globally
//   global looping in a tableau that is closed        ranks.hpp
//   layers that are found by other means              engine.hpp
//   from such layers to derivations, and to a tableau induction.hpp: justify, tableau_of
//   what every procedure takes and gives back         options.hpp
#pragma once

#include "prover/reduce/system.hpp"

namespace stabcert {

enum class NodeId : std::uint32_t {};

enum class Expansion : std::uint8_t {
  normalisation,  // unfolds the defined symbol, to `base` at 0 and to `step` at k
  conjunction,    // ∧: takes the part apart into its clauses
  disjunction,    // ∨: one branch for each literal of the part's clause number `subject`
  split,          // ∨ on p ∨ ¬p, the case split of DPLL*
  closure,        // the branch holds `literals[0]` and its complement
  purity,         // drops all of the branch but `literals`
  loop,           // the branch is layer number `subject`: Loop Detection, unless it is the first
  explosion,      // of layer number `subject`: the cases k = 0 and k ≥ 1
  global_loop,  // in place of an Explosion: the layer is that of number `subject`, of a lower rank
};

enum class Zone : std::uint8_t { top, base, step };

struct Node {
  Expansion rule = Expansion::closure;
  Zone zone = Zone::top;  // the part whose variables and clauses are meant
  std::size_t subject = 0;
  Lits literals;  // of a disjunction or a split: what each child adds to the branch
  // Only the child of a Purity node can have several parents: it is labelled by that node's
  // literals alone, so its subtableau is built once.
  std::vector<NodeId> children;
};

struct ExplodedLayer {
  Layer literals;
  NodeId explosion{};
  std::vector<std::size_t> successors;  // the layers in which its case k ≥ 1 ends
};

struct Tableau {
  std::vector<Node> nodes;  // a node comes after its children
  NodeId root{};
  std::vector<std::size_t> first_layers;  // those of rank 0
  std::vector<ExplodedLayer> layers;
  // Built without Loop Detection. Each rank has layers of its own, and branches that end in the
  // same one are not a loop, but one operand of the rank's disjunction.
  bool global = false;

  const Node& operator[](NodeId id) const { return nodes[number(id)]; }

  NodeId add(Node node) {
    nodes.push_back(std::move(node));
    return static_cast<NodeId>(nodes.size() - 1);
  }
};

inline const Part& part_of(const System& system, Zone zone) {
  return zone == Zone::top ? system.top : zone == Zone::base ? system.base : system.step;
}

// Where the branches of a zone meet the layers in which they end.
inline Side exit_of(Zone zone) {
  return zone == Zone::top ? &StateVariable::top : &StateVariable::before;
}

}  // namespace stabcert
