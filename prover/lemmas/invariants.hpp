// Of many guesses, finds a few that refute the schema and are inductive together.
//
// The schema is refuted with all the guesses assumed. Each guess that this uses is proved at a
// counter K with all of them assumed below K, and so on for those that this uses. One that fails is
// dropped, and whatever relied on it is tried again. None of these proofs is kept.
#pragma once

#include "prover/base/effort.hpp"
#include "prover/lemmas/library.hpp"
#include "prover/lemmas/orders.hpp"

namespace stabcert::lemmas {

// The conjunction of the guesses that are kept, as one formula to prove, in the first order of
// induction that works. If none does, the guesses that are inductive for themselves may be what the
// others lack, and they are returned in their place. Each attempt gets the allowance, until the
// effort has come to `end`.
std::optional<std::string> select_invariants(const Library& library, std::span<const Piece> guesses,
                                             std::span<const DeltaId> lemmas, Effort& effort,
                                             std::uint64_t allowance, std::uint64_t end);

}  // namespace stabcert::lemmas
