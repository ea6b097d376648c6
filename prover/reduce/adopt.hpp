#pragma once

#include "prover/base/budget.hpp"
#include "prover/reduce/system.hpp"

namespace stabcert {

// Makes the name of a layer, a formula over the state at k, a literal of the state. Each part
// gets the definitions that an induction on "this layer does not hold" needs.
Lits adopt(const Schema& schema, System& system, const std::vector<Literal>& names,
           const Budget& budget);

}  // namespace stabcert
