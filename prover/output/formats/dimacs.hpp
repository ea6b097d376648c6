// DIMACS, and the proof formats that refer to it. None of them knows theories.
#pragma once

#include <ostream>

#include "prover/output/ground/refutation.hpp"

namespace stabcert {

// Atoms are numbered as they first occur, so clauses that are appended change no number.
void write_dimacs(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set);

// Only LRAT can write the extended form: the definitions as RAT steps, and then the condensed
// proof.
void write_lrat(std::ostream& out, GroundRefutation& refutation);
void write_drup(std::ostream& out, GroundRefutation& refutation);
void write_tracecheck(std::ostream& out, GroundRefutation& refutation);

}  // namespace stabcert
