// Turns a refutation with witnesses into Δ-symbols, since a certificate has no step that names a
// witness. For the witness j of ¬It(high), in the case Γ, the symbol δ(j) concludes ¬Γ ∨ It(j) for
// every j ≤ high. It has ¬Γ ∨ It(j-1) from δ(j-1), so if It(j) were false, j would be the witness.
// Then δ(high) shows that there is none.
#pragma once

#include "prover/lemmas/library.hpp"

namespace stabcert::lemmas {

// Witness number w is local(w), and its iteration holds only the witnesses before it.
struct Witnessed {
  std::vector<Atom> iterations;
  std::vector<Fact> facts;                           // true at all values of the witnesses
  std::vector<std::pair<std::size_t, Clause>> laws;  // what is assumed of each witness
};

// Gives the symbol its measure and its rule. The facts and the laws refute the negation of its
// conclusion.
void discharge(const Witnessed& refutation, DeltaId symbol, Library& library);

}  // namespace stabcert::lemmas
