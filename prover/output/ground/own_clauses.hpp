// Refutations in the user's atoms alone, as cut elimination needs them.
#pragma once

#include "prover/output/ground/instance.hpp"
#include "prover/output/ground/stored_proof.hpp"

namespace stabcert {

// The instance's clauses if they have no name. Otherwise what distributing ∨ over ∧ makes of
// them, if that stays small.
std::optional<ClauseSet> own_clauses(GroundInstance& instance);

struct Limits {
  std::size_t steps = 0;
  std::size_t literals = 0;
};

// Refutes `own`, to which it appends the theory lemmas that it uses. This is the unfolding itself
// if no name remains in it once those that the instance asserts are taken as true. Otherwise a
// solver derives the unfolding's name-free clauses one by one, and may give up.
std::optional<StoredProof> refute_own(const Refutation& refutation, GroundInstance& instance,
                                      ClauseSet& own, Limits limits);

}  // namespace stabcert
