#pragma once

#include <string>

#include "prover/driver/prove.hpp"

namespace stabcert::testing {

// "unsat", "sat n=3" or "unknown: " and the reasons. The evidence is written, read again and
// verified, a refutation both for all n and for the first few; a fault in it is an Error.
std::string answer(const std::string& text, const Options& options = {});

}  // namespace stabcert::testing
