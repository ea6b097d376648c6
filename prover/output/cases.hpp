// The leaves of a case tree as the left sides of rewrite rules: ν_0 and ν_{k+1}, where the
// certificate tests k ≥ 1.
#pragma once

#include "common/certificate.hpp"
#include "prover/base/text.hpp"

namespace stabcert {

struct Pattern {
  const Rule* rule = nullptr;
  // Applied in order: the rule's own equations, then a shift such as k := k+1.
  std::vector<Equation> substitution;
  // What else holds in this case, and is written after "if": n = 2m+1 and m ≥ 3. The substitution
  // has been applied, but a parameter that it removes keeps its equation: n = 0.
  std::vector<std::pair<Linear, Linear>> equations;
  Guard conditions;

  [[nodiscard]] Linear apply(Linear expression) const;
  [[nodiscard]] Literal apply(Literal literal) const;

  template <typename Item>
  [[nodiscard]] std::vector<Item> apply(const std::vector<Item>& items) const {
    return mapped(items, [this](const Item& item) { return apply(item); });
  }
};

// Lower cases come first.
std::vector<Pattern> patterns(const DeltaSymbol& symbol);

}  // namespace stabcert
