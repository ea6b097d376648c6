// Purity, widened. A pure literal (Definition 5.8) takes no part in closing a branch. We drop every
// literal and every condition that takes no part at any sample; the proof of what is left decides
// whether that was right.
#pragma once

#include "prover/unrestricted/context.hpp"

namespace stabcert::unrestricted {

// Definition 5.8: the literal is a proposition, and no occurrence of its complement in the members
// can have its index, given the facts and the ranges of the iterations around that occurrence.
bool is_pure(const Literal& literal, const Members& members, const Facts& facts,
             const Context& context);

// Drops the literals that are pure whatever their index, in linear time.
void drop_unopposed(Members& members, const Context& context);

// Drops members, the earlier ones first. Where the samples are too large, only the pure literals.
void drop_idle(Members& members, Samples& samples, const Facts& facts, const Context& context);

// Drops the locals that no member holds, unless the guard cannot do without them.
void drop_variables(Goal& goal, const Context& context);

// Drops and relaxes conditions, but leaves the rank bounded if it is.
void weaken_guard(Goal& goal, const Context& context);

}  // namespace stabcert::unrestricted
