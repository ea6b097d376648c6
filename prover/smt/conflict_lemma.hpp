// Proves that a conflict cannot arise, and tells the system.
#pragma once

#include "prover/smt/conflict.hpp"

namespace stabcert::smt {

// With several cubes, the state learns for each whether a step has had it, and `top` that not all
// have. The Δ-symbols that prove this are appended to `lemmas`.
void forbid(const Conflict& conflict, Schema& schema, System& system,
            std::vector<DeltaSymbol>& lemmas, Effort& effort);

}  // namespace stabcert::smt
