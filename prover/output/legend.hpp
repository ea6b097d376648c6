// What the names in a text stand for: #7_k := a_k ∨ b_k. Each entry mirrors the clauses that define
// its name, whereas explain/wording.hpp rearranges a formula to be read.
#pragma once

#include "prover/output/notation.hpp"

namespace stabcert {

struct Explanation {
  SymbolId symbol{};
  Math name;  // negated where that reads better: ¬#7 := a ∨ b
  Math meaning;

  [[nodiscard]] Math text() const { return name + " := " + meaning; }
};

// Explains the names, and those that their explanations mention, in the order of their numbers.
// Only small subformulas are written out in place, so the legend is linear in the schema.
std::vector<Explanation> legend(const Schema& schema, Mentioned names);

}  // namespace stabcert
