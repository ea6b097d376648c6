// The inclusion of Definition 5.9: a branch loops on a node if, after a shift of the node's
// variables, it holds all of the node's literals and entails its guard.
#pragma once

#include "prover/unrestricted/goal.hpp"

namespace stabcert::unrestricted {

// Values for the goal's variables under which its literals are among those of the branch, which
// are in normal form. The guard is left to the caller.
std::vector<std::vector<Linear>> shifts(const Goal& goal, const Clause& branch, const Facts& facts,
                                        Effort& effort);

}  // namespace stabcert::unrestricted
