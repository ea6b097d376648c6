// TPTP problems and TSTP derivations: `cnf` formulas, or `tff` ones for a schema with theories.
// Input clause j is called cj, counted from 1, in both.
#pragma once

#include <ostream>

#include "prover/output/ground/refutation.hpp"

namespace stabcert {

void write_tptp(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set);

// The refutation's steps must be binary. Only the inputs that it uses are written.
void write_tstp(std::ostream& out, GroundRefutation& refutation);

}  // namespace stabcert
