// An unfolding has a clause for every small step, and an outside checker must hold them all. So it
// is shortened for one that propagates units: what the empty clause does not rest on is left out, a
// clause that is used once gives way to its own hints, and each is deleted after its last use.
#pragma once

#include "prover/output/ground/refutation.hpp"

namespace stabcert {

// Clauses are numbered from 0: the leaves, and then these in their order.
struct Propagation {
  std::size_t id = 0;
  std::span<const Lit> clause;
  std::span<const std::size_t> hints;  // as in propagation.hpp
  std::span<const std::size_t> spent;  // clauses that nothing later cites
};

// Runs the refutation twice. The last clause is the empty one.
void condense(GroundRefutation& refutation, const std::function<void(const Propagation&)>& sink);

}  // namespace stabcert
