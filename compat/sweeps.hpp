// The reduction's `Sweep` is now `RangedClause`. The checker has a `Sweep` too, so the alias lives
// in a namespace of its own, and a program can include both headers.
#pragma once

#include "prover/reduce/ranges.hpp"

namespace stabcert {
namespace released_sweeps {
using Sweep = RangedClause;
}
using namespace released_sweeps;
}  // namespace stabcert
