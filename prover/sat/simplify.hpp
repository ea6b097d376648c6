// Bounded variable elimination and subsumption, by resolution. The clausal reading names every
// gate; most of those names are not worth a variable in the thousands of queries that follow.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

struct DerivedClause {
  Lits literals;
  ClauseId line{};
};

// Clauses that say the same of the frozen variables as the given ones, which must be normalised.
// Given clause j is the leaf with tag j.
std::vector<DerivedClause> simplify(const std::vector<Lits>& clauses, std::vector<bool> frozen,
                                    Proof& proof, const Budget& budget);

}  // namespace stabcert
