// Equations as a substitution, applied one after the other like a rule's `where`.
#pragma once

#include "common/certificate.hpp"

namespace stabcert {

inline Linear rewrite(Linear expression, const std::vector<Equation>& equations) {
  for (const auto& [variable, value] : equations) {
    expression = substitute(std::move(expression), variable, value);
  }
  return expression;
}

inline Literal rewrite(Literal literal, const std::vector<Equation>& equations) {
  for (Linear& index : literal.atom.indices) {
    index = rewrite(std::move(index), equations);
  }
  return literal;
}

}  // namespace stabcert
