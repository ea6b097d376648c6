// The strategies `stab` and `dpll`: the calculus of "Generating Schemata of Resolution Proofs",
// section 2, rank by rank. A branch loops as soon as it includes a known layer.
#pragma once

#include "prover/budget.hpp"
#include "prover/search/engine.hpp"
#include "prover/search/tableau.hpp"

namespace stabcert {

enum class Branching : std::uint8_t { on_clauses, on_atoms };

std::variant<Tableau, Run> expand(const System& system, Branching branching, const Budget& budget);

}  // namespace stabcert
