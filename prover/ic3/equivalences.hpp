// State variables that are constant or equal in every reachable state (van Eijk, "Sequential
// Equivalence Checking Based on Structural Similarities"). All are taken to be equal, and each
// model that tells some apart splits the classes, until what is left is inductive.
#pragma once

#include "prover/ic3/machine.hpp"

namespace stabcert {

// Layers that no run reaches, each of one literal or two; nothing if that takes more work than the
// limit.
std::optional<Layers> find_equivalences(const Machine& machine, std::uint64_t limit,
                                        const Budget& budget);

}  // namespace stabcert
