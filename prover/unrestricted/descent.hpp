// The general construction on one case of a node, after section 3 of Aravantinos and Peltier,
// "Generating Schemata of Resolution Proofs". Every literal ℓ of a branch stands for a clause ℓ ∨
// X. Closure resolves two of them, and a leaf hands them to the symbol of the node on which it
// loops. extract/branch_writer.hpp does the same along a tableau that is stored. Here there are
// only the clauses that the solver has used, so the branches are found as the rule is written.
#pragma once

#include <map>

#include "prover/base/effort.hpp"
#include "prover/clausal/rule_builder.hpp"

namespace stabcert::unrestricted {

struct ClosedCase {
  const Part& part;
  const Lits& premises;
  const std::vector<std::size_t>& core;        // clauses of the part that contradict the premises
  const std::map<std::size_t, Lits>& appeals;  // those that are calls, with the callee's premises
};

// Derives a clause that holds nothing but the Δ-variables of the premises.
ClauseId descend(const ClosedCase& closed, RuleBuilder& builder, Effort& effort);

}  // namespace stabcert::unrestricted
