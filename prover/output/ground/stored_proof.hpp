// A ground refutation in memory, where what the empty clause does not rest on can be left out.
#pragma once

#include "prover/output/ground/resolver.hpp"

namespace stabcert {

// The tag of a leaf is the position of an input clause.
struct StoredProof {
  Proof proof;
  ClauseId root{};
};

// Makes inferences with the resolver that it is given, until that has the empty clause.
using ProofSource = std::function<void(Resolver&)>;

// Passes each inference on, and throws LimitReached once their resolvents have too many literals.
Sink limited(std::size_t max_literals, Sink sink = {});

StoredProof store(const ProofSource& derivation, std::size_t max_literals);

// Makes the inferences that the root rests on. `leaf` gives the clause for a tag.
void replay(const StoredProof& stored, Resolver& resolver,
            const std::function<Line(std::size_t)>& leaf);

}  // namespace stabcert
