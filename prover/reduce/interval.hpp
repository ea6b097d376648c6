// Refutations that leave n symbolic, and so hold for every n at which their axioms' guards do.
#pragma once

#include "prover/reduce/system.hpp"

namespace stabcert {

// A constraint such as `n ≥ 3` is an empty clause with a guard. One whose guard holds at the value.
std::optional<Rule> refute_by_constraint(const Schema& schema, Variable n, Integer value);

// The last m up to which a rule of axioms and chains holds, given that it does at `first`; nothing
// if there is no last.
std::optional<Integer> last_value(const Schema& schema, const Rule& rule, const Frame& frame,
                                  Integer first);

}  // namespace stabcert
