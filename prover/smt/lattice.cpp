#include "prover/smt/lattice.hpp"

#include <algorithm>
#include <cstdlib>

#include "prover/base/sums.hpp"

namespace stabcert::smt {
namespace {

// Gaussian elimination: a sum that holds a real number only fixes that number. These are sums with
// a fixed value and no bounds, so Fourier-Motzkin does not apply.
std::vector<Linear> without_reals(std::vector<Linear> sums, const Vocabulary& vocabulary) {
  std::vector<Linear> integral;
  while (!sums.empty()) {
    const Linear sum = std::move(sums.back());
    sums.pop_back();
    const auto real = std::ranges::find_if(
        sum.monomials, [&](const Monomial& m) { return !vocabulary.is_integral(m.variable); });
    if (real == sum.monomials.end()) {
      integral.push_back(sum);
      continue;
    }
    for (Linear& other : sums) {
      other = rounded(real->coefficient * other - other.coefficient(real->variable) * sum);
    }
  }
  return integral;
}

}  // namespace

// Euclid's algorithm on each sum in turn, by changes of variables that map the integers onto
// themselves, until one variable is left of it.
std::vector<Linear> integer_consequences(std::vector<Linear> sums, const Vocabulary& vocabulary) {
  sums = without_reals(std::move(sums), vocabulary);
  std::map<Variable, Linear> originals;
  const auto original = [&](Variable variable) -> Linear& {
    return originals.try_emplace(variable, variable).first->second;
  };
  std::vector<Linear> fixed;
  for (const Linear& sum : sums) {
    while (!sum.is_constant()) {
      const Monomial least = std::ranges::min(
          sum.monomials, {}, [](const Monomial& m) { return std::abs(m.coefficient); });
      Linear replacement;
      if (sum.monomials.size() == 1) {
        fixed.push_back(original(least.variable));
      } else {
        replacement = least.variable;
      }
      for (const auto& [variable, coefficient] : sum.monomials) {
        if (variable != least.variable) {
          const Integer quotient = coefficient / least.coefficient;
          add_multiple(original(least.variable), quotient, original(variable));
          add_multiple(replacement, -quotient, variable);
        }
      }
      for (Linear& other : sums) {
        other = substitute(std::move(other), least.variable, replacement);
      }
    }
  }
  return fixed;
}

}  // namespace stabcert::smt
