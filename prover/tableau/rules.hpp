// The tableau's rules as constructors of nodes. A tableau is built from its leaves up.
#pragma once

#include "prover/tableau/tableau.hpp"

namespace stabcert {

class Rules {
 public:
  Rules(const System& system, Tableau& tableau, Zone zone)
      : system_(&system), tableau_(&tableau), zone_(zone) {}

  NodeId closure(Lit lit);

  // ∨ on a clause. The branches in `open` go on as given, and come last; the others close.
  NodeId disjunction(std::size_t clause, const std::vector<std::pair<Lit, NodeId>>& open = {});

  // ∨ on lit ∨ ¬lit.
  NodeId split(Lit lit, NodeId with, NodeId without);

  NodeId purity(Lits kept, NodeId child);

  // Purity down to the layer, then Loop Detection.
  NodeId loop(std::size_t layer);

  // Normalisation and ∧, which bring the zone's clauses into the branch.
  NodeId unfold(NodeId child);

 private:
  NodeId add(Expansion rule, std::size_t subject, Lits literals, std::vector<NodeId> children);

  const System* system_;
  Tableau* tableau_;
  Zone zone_;
};

// Records the Explosion of a layer into its two cases.
void explode(Tableau& tableau, std::size_t layer, NodeId at_zero, NodeId at_k);

// Makes the node the root, and fills in which layers follow which.
void finish(Tableau& tableau, NodeId root);

}  // namespace stabcert
