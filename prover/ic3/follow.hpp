#pragma once

#include "prover/ic3/machine.hpp"
#include "prover/sat/solver.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert {

// Solves `base`, each step and `top` between the states of a trace, and shows each solution to
// `visit`. Returns whether all had one.
bool follow(const System& system, const Trace& trace, const Budget& budget,
            const std::function<void(Zone, const Solver&)>& visit);

}  // namespace stabcert
