#include "prover/output/cases.hpp"

#include <algorithm>

#include "prover/base/equations.hpp"

namespace stabcert {
namespace {

// Of k ≥ 1 and k ≥ 4, which differ only in their constants, the second says all.
Guard strongest(Guard conditions) {
  std::erase_if(conditions, [](const Linear& each) { return each.is_constant(); });
  std::ranges::sort(conditions);
  conditions.erase(std::ranges::unique(conditions, {}, &Linear::monomials).begin(),
                   conditions.end());
  return conditions;
}

// The paper writes the case k ≥ 1 as ν_{k+1}. So a condition k ≥ c gives way to k := k+c.
void shift(Pattern& pattern, Variable k) {
  const auto bound = std::ranges::find(pattern.conditions, Linear(k).monomials, &Linear::monomials);
  if (bound == pattern.conditions.end() || bound->constant >= 0) {
    return;
  }
  const Linear shifted = Linear(k) - bound->constant;
  pattern.conditions.erase(bound);
  pattern.substitution.push_back({k, shifted});
  for (Linear& condition : pattern.conditions) {
    condition = substitute(condition, k, shifted);
  }
}

// `path` has the tests and divisions on the way to the rule, as they stand in the certificate.
Pattern pattern_of(const Rule& rule, const Pattern& path, std::size_t arity) {
  Pattern pattern{&rule, rule.where, {}, {}};
  for (const auto& [dividend, value] : path.equations) {
    // In the case n = 2m+1, the rule's equation n = 5 also gives m = 2.
    const Linear rest = pattern.apply(dividend - value);
    const Variable quotient = value.monomials.front().variable;
    if (rest.monomials.size() == 1 && rest.coefficient(quotient) != 0) {
      pattern.substitution.push_back({quotient, rest.constant / -rest.coefficient(quotient)});
    }
  }
  for (const Linear& condition : path.conditions) {
    pattern.conditions.push_back(pattern.apply(condition));
  }
  pattern.conditions = strongest(std::move(pattern.conditions));
  if (arity > 0) {
    shift(pattern, local(arity - 1));
  }
  for (const auto& [variable, value] : rule.where) {
    if (!is_local(variable)) {
      pattern.equations.emplace_back(variable, pattern.apply(variable));
    }
  }
  for (const auto& [left, right] : path.equations) {
    if (pattern.apply(left) != pattern.apply(right)) {
      pattern.equations.emplace_back(pattern.apply(left), pattern.apply(right));
    }
  }
  return pattern;
}

void collect(const Cases& cases, std::size_t arity, Pattern& path, std::vector<Pattern>& found) {
  if (const auto* rule = std::get_if<Rule>(&cases.node)) {
    found.push_back(pattern_of(*rule, path, arity));
  } else if (const auto* test = std::get_if<Test>(&cases.node)) {
    path.conditions.push_back(complement(test->condition));
    collect(test->cases[1], arity, path, found);
    path.conditions.back() = test->condition;
    collect(test->cases[0], arity, path, found);
    path.conditions.pop_back();
  } else if (const auto* division = std::get_if<Division>(&cases.node)) {
    Linear value = std::ssize(division->cases) * Linear(local(arity + path.equations.size()));
    for (const Cases& residue : division->cases) {
      path.equations.emplace_back(division->dividend, value);
      collect(residue, arity, path, found);
      path.equations.pop_back();
      ++value.constant;
    }
  }
}

}  // namespace

Linear Pattern::apply(Linear expression) const {
  return rewrite(std::move(expression), substitution);
}

Literal Pattern::apply(Literal literal) const {
  return rewrite(std::move(literal), substitution);
}

std::vector<Pattern> patterns(const DeltaSymbol& symbol) {
  std::vector<Pattern> found;
  Pattern path;
  collect(symbol.cases, symbol.arity, path, found);
  return found;
}

}  // namespace stabcert
