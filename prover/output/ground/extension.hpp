// Definitions as steps of a proof, as in extended resolution. A clause is a RAT on one of its
// literals if each resolvent on that literal, with a clause before it, is a tautology or follows by
// unit propagation. That holds of a name's definition, as long as nothing else has used the name:
// for N := a ∧ b, the clause N ∨ ¬a ∨ ¬b resolves with ¬N ∨ a and with ¬N ∨ b to tautologies.
#pragma once

#include "prover/output/ground/instance.hpp"

namespace stabcert {

// Why a clause may be added. Clauses are positions in the instance.
struct Extension {
  // A clause with the pivot's complement, and the clauses that propagate to a conflict once the
  // resolvent is false. A tautology needs none.
  struct Partner {
    std::size_t clause = 0;
    std::vector<std::size_t> hints;
  };

  Lit pivot;
  std::vector<Partner> partners;
};

// The clauses from position `first` on are definitions. Puts them in an order in which each is a
// RAT, with any others that this needs, and returns their justifications in that order. If there is
// no such order, it changes no clause.
std::optional<std::vector<Extension>> order_as_extensions(GroundInstance& instance,
                                                          std::size_t first);

}  // namespace stabcert
