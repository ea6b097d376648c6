#pragma once

#include "prover/driver/prove.hpp"

namespace stabcert {

// Lines for people: the record's counts and, if its tableaux were kept, their rule applications,
// closed and looping leaves, unfolding depth and lemmas.
std::vector<std::string> statistics(const Outcome& outcome);

}  // namespace stabcert
