// The namespace `general` is now `unrestricted`, and the `Effort` that it had is everyone's.
#pragma once

#include "prover/base/effort.hpp"

namespace stabcert {
namespace unrestricted {}
namespace general {
using namespace unrestricted;
using stabcert::Abandoned;
using stabcert::Effort;
}  // namespace general
}  // namespace stabcert
