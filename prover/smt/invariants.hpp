// Finds invariants from the states that short runs have, without Z3.
//
// For x_0 = 0 and x_{i+1} = x_i + 2, `base` gives the point x = 0, k = 0, and the guess is that
// there is no other. The step leads out of the guess, to x = 2, k = 1, and the hull of both points
// is x = 2k. No step leads out of that, so it is inductive. If `top` contradicts it, its negation
// is a set of layers. The same works from `top` downwards, where the hull itself is a layer.
//
// These invariants speak of one state of a system. Those of lemmas/guess.hpp speak of all cells at
// once, as ⋀ x ≤ y: a_x ≤ a_y does, and need no system.
#pragma once

#include "prover/smt/obligations.hpp"

namespace stabcert::smt {

// A glance gives a guess up as soon as it is too weak to close the system. A study has more kinds
// of facts and more work.
enum class Thoroughness : std::uint8_t { glance, study };

struct Invariants {
  // Layers that close the system, or the length of a shortest run among finitely many states.
  std::optional<Search::Result> result;
  // Otherwise layers that no run from `base` reaches, which another search may take as known.
  Cubes unreachable;
};

// A layer with a congruence adds an atom to the system's state.
Invariants find_invariants(System& system, Vocabulary& vocabulary, Thoroughness thoroughness,
                           const Budget& budget);

}  // namespace stabcert::smt
