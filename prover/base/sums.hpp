// Arithmetic on linear expressions, beyond what the trusted base needs.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>

#include "common/linear.hpp"

namespace stabcert {

// The expression without its constant.
inline Linear variable_part(Linear sum) {
  sum.constant = 0;
  return sum;
}

// The greatest common divisor of the coefficients, or 0 if there is none.
inline Integer content(const Linear& sum) {
  Integer divisor = 0;
  for (const Monomial& monomial : sum.monomials) {
    divisor = std::gcd(divisor, monomial.coefficient);
  }
  return divisor;
}

// Divides the coefficients exactly, and rounds the constant down.
inline Linear divide(Linear sum, Integer divisor) {
  for (Monomial& monomial : sum.monomials) {
    monomial.coefficient /= divisor;
  }
  sum.constant = floor_divide(sum.constant, divisor);
  return sum;
}

// sum / divisor, if every number in it is a multiple.
inline std::optional<Linear> quotient(Linear sum, Integer divisor) {
  const bool exact = content(sum) % divisor == 0 && sum.constant % divisor == 0;
  return exact ? std::optional(divide(std::move(sum), divisor)) : std::nullopt;
}

// An equivalent condition over the integers: 2i - 1 ≥ 0 becomes i - 1 ≥ 0.
inline Linear rounded(Linear condition) {
  const Integer divisor = std::max<Integer>(content(condition), 1);
  return divide(std::move(condition), divisor);
}

// Without a factor that all its numbers share: 4i - 2 becomes 2i - 1.
inline Linear lowest_terms(const Linear& sum) {
  return divide(sum, std::max<Integer>(std::gcd(content(sum), sum.constant), 1));
}

// The value of a sum in a type such as the fractions, where value_of(v) is that of the variable v.
template <typename ValueOf>
auto evaluate_by(const Linear& sum, const ValueOf& value_of) {
  decltype(value_of(Variable{})) result{sum.constant};
  for (const auto& [variable, coefficient] : sum.monomials) {
    result = result + coefficient * value_of(variable);
  }
  return result;
}

}  // namespace stabcert
