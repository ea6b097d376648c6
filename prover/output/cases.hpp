// The leaves of a case tree as the left sides of rewrite rules: ν_0 and ν_{k+1}, where the
// certificate tests k ≥ 1.
#pragma once

#include "common/certificate.hpp"

namespace stabcert {

struct Pattern {
  const Rule* rule = nullptr;
  // Applied in order: the rule's own equations, then a shift such as k := k+1.
  std::vector<Equation> substitution;
  // What the arguments do not show of the way to the rule. The substitution has been applied to
  // all but the left sides that are variables which it removes.
  std::vector<std::pair<Linear, Linear>> equations;
  Guard conditions;

  [[nodiscard]] Linear apply(Linear expression) const;
  [[nodiscard]] Literal apply(Literal literal) const;
};

// Lower cases come first.
std::vector<Pattern> patterns(const DeltaSymbol& symbol);

}  // namespace stabcert
