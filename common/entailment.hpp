// Reasoning on guards, by Fourier-Motzkin elimination with integer rounding. Parameters are known
// to be at least 0. The method is sound and incomplete: `true` is a proof, `false` only a doubt.
#pragma once

#include "common/linear.hpp"

namespace stabcert {

// Consequences without the variable. Those past the allowance, in monomials, are left out.
Guard eliminate(const Guard& guard, Variable variable, std::size_t& allowance);

// No integers satisfy the guard.
bool contradictory(Guard guard);

// All integers that satisfy `facts` satisfy `condition ≥ 0`.
bool entails(Guard facts, const Linear& condition);

}  // namespace stabcert
