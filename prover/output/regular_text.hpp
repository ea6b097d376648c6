#pragma once

#include <string>

#include "common/schema.hpp"
#include "prover/base/budget.hpp"

namespace stabcert {

// A schema in the input language that is regular by Definition 4.1, and has a model if and only if
// the given one has. Throws Error unless that is bound-linear and propositional, and GaveUp past a
// limit.
std::string regular_text(Schema schema, const Budget& budget = {});

}  // namespace stabcert
