#pragma once

#include <ostream>

#include "prover/output/ground/instance.hpp"

namespace stabcert {

// Comment lines in ASCII, each opened by `mark`: which instance this is, how many of its clauses
// have each origin, and what its names stand for.
void write_header(std::ostream& out, std::string_view mark, const GroundAtoms& atoms,
                  const ClauseSet& set);

}  // namespace stabcert
