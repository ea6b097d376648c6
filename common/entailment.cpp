#include "common/entailment.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

namespace stabcert {
namespace {

// Elimination can square the number of conditions, so all its rounds share this allowance.
constexpr std::size_t max_monomials = 20'000;

// g·e + c ≥ 0  ⊢  e + ⌊c/g⌋ ≥ 0
void round_down(Linear& condition) {
  Integer divisor = 0;
  for (const Monomial& monomial : condition.monomials) {
    divisor = std::gcd(divisor, monomial.coefficient);
  }
  if (divisor > 1) {
    for (Monomial& monomial : condition.monomials) {
      monomial.coefficient /= divisor;
    }
    condition.constant = floor_divide(condition.constant, divisor);
  }
}

// The variable whose elimination makes the fewest conditions, and of those the smallest numbers.
Variable cheapest(const Guard& guard) {
  std::map<Variable, std::pair<double, double>> weights;
  for (const Linear& condition : guard) {
    for (const auto& [variable, coefficient] : condition.monomials) {
      auto& [lower, upper] = weights[variable];
      (coefficient > 0 ? lower : upper) += coefficient == 1 || coefficient == -1 ? 1 : 1000;
    }
  }
  const auto cost = [](const auto& entry) { return entry.second.first * entry.second.second; };
  return std::ranges::min_element(weights, {}, cost)->first;
}

}  // namespace

// a·x + e ≥ 0,  -b·x + f ≥ 0  ⊢  b·e + a·f ≥ 0,  for a, b > 0
Guard eliminate(const Guard& guard, Variable variable, std::size_t& allowance) {
  Guard result;
  const auto keep = [&](Linear condition) {
    allowance -= std::min(allowance, 1 + condition.monomials.size());
    result.push_back(std::move(condition));
  };
  Guard uppers;
  std::ranges::copy_if(guard, std::back_inserter(uppers),
                       [&](const Linear& e) { return e.coefficient(variable) < 0; });
  for (const Linear& lower : guard) {
    const Integer a = lower.coefficient(variable);
    if (a == 0 && allowance > 0) {
      keep(lower);
    }
    for (std::size_t j = 0; a > 0 && j < uppers.size() && allowance > 0; ++j) {
      keep(-uppers[j].coefficient(variable) * lower + a * uppers[j]);
    }
  }
  return result;
}

bool contradictory(Guard guard) {
  for (std::size_t j = 0; j < max_parameters; ++j) {
    const auto mentions = [j](const Linear& e) { return e.coefficient(parameter(j)) != 0; };
    if (std::ranges::any_of(guard, mentions)) {
      guard.emplace_back(parameter(j));
    }
  }
  for (std::size_t allowance = max_monomials; true;) {
    if (std::ranges::any_of(guard, [](auto& e) { return e.is_constant() && e.constant < 0; })) {
      return true;
    }
    std::erase_if(guard, [](const Linear& e) { return e.is_constant(); });
    std::ranges::for_each(guard, round_down);
    // Of conditions that differ only in their constant, the first is the strongest.
    std::ranges::sort(guard);
    guard.erase(std::ranges::unique(guard, {}, &Linear::monomials).begin(), guard.end());
    if (guard.empty()) {
      return false;
    }
    guard = eliminate(guard, cheapest(guard), allowance);
  }
}

bool entails(Guard facts, const Linear& condition) {
  facts.push_back(complement(condition));
  return contradictory(std::move(facts));
}

}  // namespace stabcert
