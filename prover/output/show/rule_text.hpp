// One rule of a rewrite system in the notation of Aravantinos and Peltier, "Generating Schemata of
// Resolution Proofs", section 3.2.
#pragma once

#include "prover/core/origins.hpp"
#include "prover/output/cases.hpp"
#include "prover/output/explain/wording.hpp"
#include "prover/output/show/page.hpp"

namespace stabcert {

// What all the rules of a system are written with.
struct Vocabulary {
  const Schema* schema = nullptr;
  const Refutation* refutation = nullptr;
  std::vector<Math> symbols;  // by DeltaId
  Mentioned* mentioned = nullptr;
  // In the paper a derivation starts from the normal form of its premises. So where a defined
  // symbol v is a premise, ¬v ∨ C from its definition is written C, and resolving v away is no
  // step.
  bool normalised = true;
  explanation::Lexicon* lexicon = nullptr;  // with one, short subformulas stand for their names
};

bool has_variables(const Contract& contract);

// ν_k : premises ⊢ conclusions
Entry contract_entry(const Vocabulary& vocabulary, DeltaId id);

// μ_k(premises) → conclusions, where `mu` is the name of the symbol's companion.
Entry mu_entry(const Vocabulary& vocabulary, DeltaId id, const Math& mu);

// ν_{k+1}(premises) → clause · clause · resolvent · ν_k(given)
Entry rule_entry(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern);

// That entry if it fits a line, or else "ν_{k+1} → steps 1 to 57", and under it the numbered steps.
// Their anchors start with `prefix`, which consists of letters and digits.
void show_rule_steps(Page& page, const Vocabulary& vocabulary, const Origins& origins, DeltaId id,
                     const Pattern& pattern, const std::string& prefix);

}  // namespace stabcert
