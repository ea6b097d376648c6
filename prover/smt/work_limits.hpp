// The default limits on work, in Z3's resource units.
#pragma once

#include "prover/base/effort.hpp"

namespace stabcert::smt {

// Some seconds where the search may never end, and more within the decidable fragments.
constexpr std::uint64_t limit_outside_fragments = 12'000'000;
constexpr std::uint64_t limit_within_fragments = 20 * limit_outside_fragments;

// What our own solver does in a fraction of the time that Z3 takes to load.
constexpr std::uint64_t work_before_z3 = 50'000;

}  // namespace stabcert::smt
