// The strategies `stab` and `dpll`: the calculus of "Generating Schemata of Resolution Proofs",
// section 2, rank by rank. A branch loops as soon as it includes a known layer.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert {

enum class Branching : std::uint8_t { on_clauses, on_atoms };

std::variant<Tableau, Run> expand(const System& system, Branching branching, const Budget& budget);

}  // namespace stabcert
