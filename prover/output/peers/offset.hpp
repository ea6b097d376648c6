#pragma once

#include "common/schema.hpp"

namespace stabcert {

// Whether an expression is `c` or `x + c`, which is all that a finite automaton can follow.
inline bool is_offset(const Linear& expression) {
  return expression.is_constant() ||
         (expression.monomials.size() == 1 && expression.monomials[0].coefficient == 1);
}

}  // namespace stabcert
