// Proves a formula from the schema by instantiation: looks for a model of its negation, and refutes
// each model that turns up by what it has overlooked.
//
//   an iteration that is true     instances of its body, as matching.hpp chooses them
//   an iteration that is false    a *witness*: a variable for the least counter at which it fails
//   a defined symbol              its rule
//
// Since a witness is the least, the iteration holds below it. That is the hypothesis of an
// induction, and the only induction there is in this folder. To prove ⋀ i=0..n p_i, we get a
// witness j with ¬p_j and ⋀ i=0..j-1 p_i. The instances at j of ¬p_{i-1} ∨ p_i and at j-1 of that
// iteration then leave only j = 0, which p_0 refutes.
//
// clausal/instances.hpp makes all the instances that a range of numbers has. Here the ranges are
// symbolic and the instances endless, so the job is to choose a few.
#pragma once

#include <set>

#include "prover/base/effort.hpp"
#include "prover/lemmas/library.hpp"

namespace stabcert::lemmas {

struct Attempt {
  // Whether the goal is proved, and from which lemmas.
  bool proved = false;
  std::set<DeltaId> lemmas_used;
  // Otherwise: whether every instance was tried, so that more work would not help,
  bool exhausted = false;
  // and the case that was not refuted, in the user's names.
  std::string open_case;
};

// Gives the symbol, which has no argument and no guard, its measure and its rule. It may call the
// `lemmas`, which are like it. Stops when the effort's allowance is spent. Each seed leads to
// other models, and so to other instances.
Attempt derive(DeltaId symbol, std::span<const DeltaId> lemmas, Library& library, Effort& effort,
               std::uint32_t seed = 0);

}  // namespace stabcert::lemmas
