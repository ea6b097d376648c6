// The three ways from a closed tableau to a 𝒟-system, after Aravantinos and Peltier, "Generating
// Schemata of Resolution Proofs". Each appends its symbols to `symbols`, and returns the entry's
// rule for the values of n in the system's frame.
//
//   ν and μ, Definition 11                  extract_general, in nu_mu.cpp
//   γ, section 4                            extract_global, in gamma.cpp
//   Δ, Λ⁰ and Λ¹, Definition 22             rank_derivation.hpp
//   resolution along a branch, for both     branch_writer.hpp
//   δ, which is ours                        extract_lemma, in delta.cpp
#pragma once

#include "prover/tableau/expand.hpp"
#include "prover/tableau/induction.hpp"

namespace stabcert {

// δ(k+1) → δ(k) · the negation of each layer at k+1.
Rule extract_lemma(const System& system, const Induction& induction,
                   std::vector<DeltaSymbol>& symbols);

// ν and μ, section 3 of "Generating Schemata of Resolution Proofs", partially evaluated.
Rule extract_general(const System& system, const Tableau& tableau,
                     std::vector<DeltaSymbol>& symbols, const Budget& budget);

// γ as section 4 has it: every step is read off the tableau. Past its limits it throws GaveUp, and
// leaves `symbols` as they were.
Rule extract_global(const System& system, const GlobalTableau& closed,
                    std::vector<DeltaSymbol>& symbols, const Budget& budget);

// γ for a tableau that Loop Detection has closed. Only the ranks come from the tableau, and the
// solver finds the steps. It may name layers, in the schema and in the system.
Rule extract_global(Schema& schema, System system, const Tableau& tableau,
                    std::vector<DeltaSymbol>& symbols, const Budget& budget);

// The first position of a measure. The lemmas on nested iterations and on conflicts have 0.
constexpr Integer level_of_layers = 1;
constexpr Integer level_of_top = 2;

// A symbol for 0 ≤ k ≤ the frame's length, without premises, conclusions or rules.
DeltaSymbol symbol_in_k(std::string name, const Frame& frame);

// What the rule for k = 0 knows.
std::vector<Equation> at_zero(const Frame& frame);

// Explosion, as the cases of such a symbol.
Cases by_k(const Frame& frame, Rule zero, Rule positive);

}  // namespace stabcert
