#include "prover/smt/hull.hpp"

#include <algorithm>
#include <cstdlib>

namespace stabcert::smt {
namespace {

// A bound follows the points exactly so often. Then it jumps twice, to 0 or four times as far below
// it, and then it is dropped.
constexpr int exact_changes = 2;
constexpr int max_changes = 4;

// A whole multiple of the sum that is 0 where the sum has this value.
Linear minus(const Linear& sum, Fraction value) {
  return value.denominator() * sum - value.numerator();
}

}  // namespace

Hull::Hull(const std::vector<Variable>& variables, const std::vector<Linear>& sums,
           const ValueOf& first) {
  for (const Variable variable : variables) {
    equations_.push_back(minus(variable, first(variable).real));
  }
  for (const Linear& sum : sums) {
    least_.push_back({sum, first(sum), 0});
  }
  add(first);
}

void Hull::add(const ValueOf& point) {
  const Residual real = [&](const Linear& sum) { return point(sum).real; };
  if (!relax_equations(real)) {
    relax_congruences(real);
  }
  relax_equations([&](const Linear& sum) { return point(sum).delta; });
  for (Least& least : least_) {
    const Value value = point(least.sum);
    if (value < least.value) {
      const bool jumps = ++least.changes > exact_changes;
      least.value = jumps ? Value{std::min<Integer>(multiply(4, value.floor()), 0), 0} : value;
    }
    if (least.value.delta != 0) {
      // r + δ stands for a strict bound, and below r - δ the next safe guess is r - 1.
      least.value =
          least.value.delta > 0 ? Value{least.value.real, 1} : Value{least.value.real - 1, 0};
    }
  }
  std::erase_if(least_, [](const Least& least) { return least.changes > max_changes; });
}

// One equation e that the point violates, with the value g there, is added to the others so that
// they hold again. What is left of e itself is that g divides it. This is a step of Gauss's method,
// but it cancels the value at the point and not a variable, so no elimination of ours can serve.
bool Hull::relax_equations(const Residual& residual) {
  const auto violated =
      std::ranges::find_if(equations_, [&](const Linear& sum) { return residual(sum) != 0; });
  if (violated == equations_.end()) {
    return false;
  }
  const Linear pivot = std::move(*violated);
  const Fraction value = residual(pivot);
  equations_.erase(violated);
  for (Linear& equation : equations_) {
    const Fraction share = residual(equation) / value;
    equation = lowest_terms(share.denominator() * equation - share.numerator() * pivot);
  }
  for (const auto& [sum, modulus] : std::exchange(congruences_, {})) {
    const Fraction share = residual(sum) / value;
    keep(share.denominator() * sum - share.numerator() * pivot,
         multiply(share.denominator(), modulus));
  }
  keep(value.denominator() * pivot, std::abs(value.numerator()));
  return true;
}

// Over a common modulus, Euclid's algorithm leaves one congruence that the point violates. Its
// modulus shrinks to a divisor.
void Hull::relax_congruences(const Residual& residual) {
  std::vector<Divisible> violated;
  Integer common = 1;
  for (Divisible& congruence : std::exchange(congruences_, {})) {
    const Fraction value = residual(congruence.sum);
    if (value.is_whole() && value.numerator() % congruence.modulus == 0) {
      congruences_.push_back(std::move(congruence));
    } else if (value.is_whole()) {
      common = multiply(common / std::gcd(common, congruence.modulus), congruence.modulus);
      violated.push_back(std::move(congruence));
    }
  }
  Linear last;
  for (const auto& [sum, modulus] : violated) {
    Linear next = (common / modulus) * sum;
    while (residual(next) != 0) {
      add_multiple(last, -residual(last).numerator() / residual(next).numerator(), next);
      std::swap(last, next);
    }
    keep(next, common);
  }
  keep(last, std::gcd(common, residual(last).numerator()));
}

void Hull::keep(const Linear& sum, Integer modulus) {
  const auto reduced = [&](Integer value) {
    const Integer rest = value - modulus * floor_divide(value, modulus);
    return rest > modulus - rest ? rest - modulus : rest;
  };
  Linear small = reduced(sum.constant);
  for (const auto& [variable, coefficient] : sum.monomials) {
    add_multiple(small, reduced(coefficient), variable);
  }
  const Integer common = std::gcd(modulus, std::gcd(content(small), small.constant));
  if (!small.is_constant()) {
    congruences_.push_back({divide(small, common), modulus / common});
  }
}

Constraints Hull::bounds(const Vocabulary& vocabulary) const {
  std::set<Constraint> result;
  for (const Linear& equation : equations_) {
    result.insert({normal_form({equation}, vocabulary), normal_form({-1 * equation}, vocabulary)});
  }
  for (const auto& [sum, value, changes] : least_) {
    const Relation relation = value.delta > 0 ? Relation::above : Relation::at_least;
    result.insert(normal_form({minus(sum, value.real), relation}, vocabulary));
  }
  return {result.begin(), result.end()};
}

}  // namespace stabcert::smt
