#pragma once

#include "prover/unrestricted/context.hpp"

namespace stabcert::unrestricted {

// Definition 5.8: the literal is a proposition, and no occurrence of its complement in the members
// can have its index, given the facts and the ranges of the iterations around that occurrence.
bool is_pure(const Literal& literal, const Members& members, const Facts& facts,
             const Context& context);

// Drops the literals that are pure whatever their index, in linear time.
void drop_unopposed(Members& members, const Context& context);

}  // namespace stabcert::unrestricted
