// The argument that no layer holds at any k, as three resolution proofs: none holds at 0; none
// holds at k if none does at k-1; and `top` needs one. It is a closed tableau in compact form.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert {

// In `top` and `step`, hypothesis j is the negation of layer j where the zone meets the layers.
struct Induction {
  Layers layers;
  Proof top;
  Proof base;
  Proof step;
  ClauseId root{};  // in `top`: the empty clause
  // The layers that the root rests on, and for each its negation at 0 and at k.
  std::vector<std::size_t> needed;
  std::vector<ClauseId> at_base;
  std::vector<ClauseId> at_step;

  // Adds to `needed` the layers that the goal rests on and that no `seen` line has brought yet.
  void need(const Part& part, const Proof& proof, ClauseId goal, std::vector<bool>& seen);
};

// Finds the derivations that close these layers.
Induction justify(const System& system, Layers layers, const Budget& budget);

// Reads the derivations off a tableau that the `stab` or `dpll` strategy has built.
Induction derive(const System& system, const Tableau& tableau);

// The converse: each derived clause is a node that its negation labels, each of its resolutions
// a branch. Throws GaveUp if the tableau is too large.
Tableau tableau_of(const System& system, const Induction& induction, const Budget& budget);

}  // namespace stabcert
