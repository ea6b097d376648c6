// Removes nested iterations: rule τ1 of "Decidability and Undecidability Results for Propositional
// Schemata". Once the atoms of the outer counters have their values, an inner iteration depends on
// its bound alone. So it equals a choice, by those atoms, among flat iterations, and a lemma proves
// that by induction on the bound.
#pragma once

#include "common/certificate.hpp"
#include "prover/base/budget.hpp"

namespace stabcert {

// A Δ-symbol without premises, whose two conclusions say that an iteration equals `flat`.
struct Unnested {
  Literal flat;
  DeltaId lemma{};
  std::vector<Axiom> conclusions;  // shaped like a definition
};

using Unnesting = std::map<SymbolId, Unnested>;

// Treats every iteration in which an outer counter is free, appending the lemmas to `symbols`.
Unnesting unnest(Schema& schema, std::vector<DeltaSymbol>& symbols, const Budget& budget);

}  // namespace stabcert
