#pragma once

#include "prover/learn/machine.hpp"

namespace stabcert {

// The machine's variables, those at k aside, in an order that keeps each clause of the step short:
// few variables then link what is before a point with what is after it.
std::vector<std::size_t> arrange(const Machine& machine);

}  // namespace stabcert
