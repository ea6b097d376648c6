#include "common/linear.hpp"

#include <algorithm>

namespace stabcert {

void overflow() {
  throw Error("integer overflow: a number does not fit in 64 bits");
}

Integer Linear::coefficient(Variable variable) const {
  const auto found = std::ranges::find(monomials, variable, &Monomial::variable);
  return found == monomials.end() ? 0 : found->coefficient;
}

namespace {

void add_monomial(Linear& sum, Variable variable, Integer coefficient) {
  auto at = std::ranges::lower_bound(sum.monomials, variable, {}, &Monomial::variable);
  if (at == sum.monomials.end() || at->variable != variable) {
    at = sum.monomials.insert(at, {variable, 0});
  }
  at->coefficient = add(at->coefficient, coefficient);
  if (at->coefficient == 0) {
    sum.monomials.erase(at);
  }
}

}  // namespace

void add_multiple(Linear& sum, Integer factor, const Linear& other) {
  sum.constant = add(sum.constant, multiply(factor, other.constant));
  for (const auto& [variable, coefficient] : other.monomials) {
    add_monomial(sum, variable, multiply(factor, coefficient));
  }
}

Linear operator+(Linear a, const Linear& b) {
  add_multiple(a, 1, b);
  return a;
}

Linear operator-(Linear a, const Linear& b) {
  add_multiple(a, -1, b);
  return a;
}

Linear operator*(Integer factor, const Linear& a) {
  Linear product;
  add_multiple(product, factor, a);
  return product;
}

Linear complement(const Linear& condition) {
  return Linear(-1) - condition;
}

std::vector<Linear> locals(std::size_t count) {
  std::vector<Linear> result;
  result.reserve(count);
  for (std::size_t j = 0; j < count; ++j) {
    result.emplace_back(local(j));
  }
  return result;
}

Linear instantiate(const Linear& expression, std::span<const Linear> arguments) {
  Linear result = expression.constant;
  for (const auto& [variable, coefficient] : expression.monomials) {
    if (is_local(variable)) {
      add_multiple(result, coefficient, arguments[slot(variable) - max_parameters]);
    } else {
      add_monomial(result, variable, coefficient);
    }
  }
  return result;
}

Linear substitute(Linear expression, Variable variable, const Linear& value) {
  if (const Integer coefficient = expression.coefficient(variable); coefficient != 0) {
    add_monomial(expression, variable, -coefficient);
    add_multiple(expression, coefficient, value);
  }
  return expression;
}

}  // namespace stabcert
