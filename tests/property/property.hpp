// Runs a property on seeded random schemata, and reports each failure shrunk. For a long run, set
// STABCERT_CASES to the number of schemata, and STABCERT_SEED to the first seed.
#pragma once

#include <functional>

#include "prover/driver/prove.hpp"
#include "tests/support/random_schema.hpp"

namespace stabcert::testing {

// How a schema fails. Shrinking keeps the kind.
struct Fault {
  std::string kind;
  std::string detail;
};

using Property = std::function<std::optional<Fault>(const Tree&)>;

void for_random_schemata(Family family, Size size, std::uint64_t count, const Property& property);

// A far deadline, or STABCERT_PATIENCE seconds, so that a search that does not end is still named.
Budget patience();

// Why the outcome has no certificate.
Fault unknown(const Outcome& outcome);

}  // namespace stabcert::testing
