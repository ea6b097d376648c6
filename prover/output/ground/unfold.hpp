// Rewrites the entry of a rewrite system to its normal form at given parameters: a ground
// refutation. Δ-variables take their values, so a call with premises is unfolded wherever it is
// made; a call without is unfolded once for each tuple of arguments. The checker's unfolding cannot
// serve: it checks each call once against its contract, and so never has the clauses of the whole
// proof.
#pragma once

#include "prover/output/ground/instance.hpp"
#include "prover/output/ground/resolver.hpp"

namespace stabcert {

// Gives the line for an axiom or a theory lemma, whose clause is in normal form and no tautology.
using Leaves = std::function<Line(const Lits&, Origin)>;

// Throws LimitReached, with the size, if the unfolding would take more steps than this.
void require_steps_within(std::size_t limit, const Refutation& refutation,
                          const std::vector<Integer>& parameters);

// The checker must have accepted the refutation. Throws LimitReached if it does pass the limit.
void unfold(const Refutation& refutation, GroundAtoms& atoms, const Leaves& leaves,
            Resolver& resolver, std::size_t limit);

}  // namespace stabcert
