// The Γ-expansion of Definition 3, breadth first. A branch loops when it implies the disjunction of
// the known layers, so the expansion ends wherever only finitely many layers can arise.
//
// A constant that drifts away from those of the schema, as in k ≥ m + 9, k ≥ m + 8, ..., is
// *widened*: the literal is weakened until its constant is near one again. That keeps the layers
// finitely many. If a widened layer meets `base`, the expansion starts again and lets constants
// drift further.
#pragma once

#include <memory>

#include "prover/smt/obligations.hpp"

namespace stabcert::smt {

std::unique_ptr<Search> make_expansion(const Problem& problem);

}  // namespace stabcert::smt
