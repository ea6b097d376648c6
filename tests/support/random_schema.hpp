// Seeded random schemata. Most random formulas have a model at n = 0 or a contradiction on their
// face, so the generator asks the oracle as it goes, and keeps the conjuncts that make it harder.
#pragma once

#include "tests/support/tree.hpp"

namespace stabcert::testing {

enum class Family : std::uint8_t {
  flat,          // one parameter n, no nesting, indices i+c, c and n+c
  bound_linear,  // one parameter n, nesting to depth 3
  general,       // n and m, any coefficients, two counters in an index or a comparison
};

// `small` keeps to what the exponential strategies can decide.
enum class Size : std::uint8_t { small, normal };

// The same arguments give the same tree on every platform.
Tree random_schema(Family family, std::uint64_t seed, Size size = Size::normal);

}  // namespace stabcert::testing
