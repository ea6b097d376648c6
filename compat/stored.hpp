// The exports' `Derivation` is now `ProofSource`. The checker has a `Derivation` too, so the alias
// lives in a namespace of its own, and a program can include both headers.
#pragma once

#include "prover/output/ground/stored_proof.hpp"

namespace stabcert {
namespace released_stored {
using Derivation = ProofSource;
}
using namespace released_stored;
}  // namespace stabcert
