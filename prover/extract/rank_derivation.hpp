// Δ of Definition 22 in "Generating Schemata of Resolution Proofs", on the tableaux V⁰ and V¹: from
// the clauses of ⋁ (layers of a rank), it derives ⊥ at 0, and the clauses of the next rank at k-1.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/ranks.hpp"
#include "prover/tableau/zones.hpp"

namespace stabcert {

// One derivation that a γ rule needs. Its clauses are over the positions of System::state.
struct RankStep {
  Zone zone = Zone::top;
  Rank rank;                   // the layers that are exploded; none in `top`
  std::vector<Lits> premises;  // cnf(⋁ rank); none in `top`
  std::vector<Lits> goals;     // cnf(⋁ next rank); just the empty clause at 0
};

// For each goal a line whose clause is a subset of it. The tags of the proof's leaves are the
// positions of the zone's clauses, and the premises follow. Each node that is visited takes 1 off
// `allowance`; throws GaveUp when none is left.
std::vector<ClauseId> derive_from_tableau(const System& system, const Tableau& tableau,
                                          const RankStep& step, Proof& proof,
                                          std::size_t& allowance, const Budget& budget);

}  // namespace stabcert
