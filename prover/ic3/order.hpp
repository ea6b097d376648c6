#pragma once

#include "prover/ic3/machine.hpp"

namespace stabcert {

enum class Arrangement : std::uint8_t {
  along_step,  // from one end of the step's circuit to the other
  from_top,    // by distance from `top`, which sets the two sides of a comparison side by side
};

// The machine's variables, those at k aside, in an order that keeps each clause of the step short:
// few variables then link what is before a point with what is after it.
std::vector<std::size_t> arrange(const Machine& machine, Arrangement arrangement);

}  // namespace stabcert
