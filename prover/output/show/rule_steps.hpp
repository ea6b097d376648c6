// One rule of a 𝒟-system as numbered steps, which a reader can check one by one.
#pragma once

#include "prover/core/origins.hpp"
#include "prover/output/show/rule_text.hpp"

namespace stabcert {

struct NumberedRule {
  Entry head;  // δ_{k+1} → steps 1 to 57
  std::vector<Entry> steps;
};

// The anchors of the steps start with `prefix`, which consists of letters and digits.
NumberedRule rule_steps(const Vocabulary& vocabulary, const Origins& origins, DeltaId id,
                        const Pattern& pattern, const std::string& prefix);

}  // namespace stabcert
