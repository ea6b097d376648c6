// The reduction's sweeps are now ranged clauses. The checker has a `Sweep` too, so that alias lives
// in a namespace of its own, and a program can include both headers.
#pragma once

#include "prover/base/counters.hpp"
#include "prover/reduce/ranges.hpp"

namespace stabcert {
namespace released_sweeps {
using Sweep = RangedClause;
}
using namespace released_sweeps;

constexpr Variable sweeper = cursor;

inline std::vector<RangedClause> sweeps_of(const Schema& schema, const Unnesting& unnesting,
                                           const Frame& frame, Regime& regime,
                                           const Budget& budget) {
  return ranged_clauses(schema, unnesting, frame, regime, budget);
}

inline bool moves_with_sweeper(const Atom& atom) {
  return mentions(atom, cursor);
}
}  // namespace stabcert
