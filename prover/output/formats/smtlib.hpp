#pragma once

#include <ostream>

#include "prover/output/ground/instance.hpp"

namespace stabcert {

// An SMT-LIB 2.6 script that asks whether the clauses have a model.
void write_smtlib(std::ostream& out, const GroundAtoms& atoms, const ClauseSet& set);

}  // namespace stabcert
