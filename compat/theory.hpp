// The namespace `theory` is now `smt`, and the `Effort` that it had is everyone's.
#pragma once

#include "prover/base/effort.hpp"

namespace stabcert {
namespace smt {}
namespace theory {
using namespace smt;
using stabcert::Effort;
}  // namespace theory
}  // namespace stabcert
