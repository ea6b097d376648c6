// Linear expressions over integer variables. No operation wraps round: overflow is an Error.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

using Integer = std::int64_t;

[[noreturn]] void overflow();

inline Integer add(Integer a, Integer b) {
  Integer sum = 0;
  if (__builtin_add_overflow(a, b, &sum) || sum == INT64_MIN) {
    overflow();
  }
  return sum;
}

inline Integer multiply(Integer a, Integer b) {
  Integer product = 0;
  if (__builtin_mul_overflow(a, b, &product) || product == INT64_MIN) {
    overflow();
  }
  return product;
}

// ⌊a / b⌋, for b > 0.
inline Integer floor_divide(Integer a, Integer b) {
  return a / b - (a % b < 0 ? 1 : 0);
}

// A parameter has one value in a whole instance. A local is an index of a name, a variable of an
// axiom or an argument of a Δ-symbol, numbered from 0 within its owner.
enum class Variable : std::uint32_t {};
constexpr std::size_t max_parameters = 16;

constexpr Variable parameter(std::size_t number) {
  return static_cast<Variable>(number);
}
constexpr Variable local(std::size_t number) {
  return parameter(max_parameters + number);
}
constexpr std::size_t slot(Variable variable) {
  return static_cast<std::size_t>(variable);
}
constexpr bool is_local(Variable variable) {
  return slot(variable) >= max_parameters;
}

struct Monomial {
  Variable variable{};
  Integer coefficient = 0;
  auto operator<=>(const Monomial&) const = default;
};

struct Linear {
  std::vector<Monomial> monomials;  // sorted by variable, no coefficient 0
  Integer constant = 0;

  Linear() = default;
  Linear(Integer value) : constant(value) {}
  Linear(Variable variable) : monomials{{variable, 1}} {}

  [[nodiscard]] bool is_constant() const { return monomials.empty(); }
  [[nodiscard]] Integer coefficient(Variable variable) const;
  auto operator<=>(const Linear&) const = default;
};

// A conjunction of conditions `e ≥ 0`.
using Guard = std::vector<Linear>;

// sum += factor · other
void add_multiple(Linear& sum, Integer factor, const Linear& other);
Linear operator+(Linear a, const Linear& b);
Linear operator-(Linear a, const Linear& b);
Linear operator*(Integer factor, const Linear& a);

// The condition that holds exactly where `condition ≥ 0` does not.
Linear complement(const Linear& condition);

// local(0), ..., local(count - 1)
std::vector<Linear> locals(std::size_t count);

// Replaces each local(j) by arguments[j], all at once.
Linear instantiate(const Linear& expression, std::span<const Linear> arguments);

Linear substitute(Linear expression, Variable variable, const Linear& value);

// values[slot(v)] is the value of v.
inline Integer evaluate(const Linear& expression, std::span<const Integer> values) {
  Integer sum = expression.constant;
  for (const auto& [variable, coefficient] : expression.monomials) {
    sum = add(sum, multiply(coefficient, values[slot(variable)]));
  }
  return sum;
}

}  // namespace stabcert
