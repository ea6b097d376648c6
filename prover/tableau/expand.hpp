// The strategies `stab` and `dpll`: the calculus of "Generating Schemata of Resolution Proofs",
// rank by rank. Both searches give a run if the case 0 of some layer stays open.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"
#include "prover/tableau/ranks.hpp"

namespace stabcert {

enum class Branching : std::uint8_t { on_clauses, on_atoms };

// Section 2: a branch loops as soon as it includes a layer that is known, of whatever rank.
std::variant<Tableau, Run> expand(const System& system, Branching branching, const Budget& budget);

struct GlobalTableau {
  Tableau tableau;
  GlobalLoop loop;  // its ranks are those that were exploded
};

// Section 4: no branch loops by itself. Once a whole rank has the same layers as an earlier one,
// Global Loop Detection closes them all. Throws GaveUp past its limits, which are lower.
std::variant<GlobalTableau, Run> expand_globally(const System& system, Branching branching,
                                                 const Budget& budget);

}  // namespace stabcert
