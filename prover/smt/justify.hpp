// Turns what a search has claimed into evidence: a PartSolver refutes each claim's negation, and
// the theory lemmas that it used join the clauses.
#pragma once

#include "prover/smt/obligations.hpp"

namespace stabcert::smt {

// Adds to an unsatisfiable part the lemmas that make it contradictory as propositions.
void justify(Part& part, Vocabulary& vocabulary, Effort& effort);

// Adds the lemmas from which a clause follows that is valid in the theory, given the facts.
void justify(Part& part, const Clause& valid, Guard facts, Vocabulary& vocabulary, Effort& effort);

// Names the constraints of layers that are closed in the theory, makes them state variables, and
// adds the lemmas that make the layers closed as propositions.
Layers justify(System& system, const Cubes& cubes, Vocabulary& vocabulary, Effort& effort);

}  // namespace stabcert::smt
