// Elimination of numbers. All pairs of bounds are combined, as in the paper's Δ for ordered
// theories: taking only the model's greatest lower bound would lead out of that fragment.
//
// The elimination of common/entailment, which the rest of the prover uses, cannot serve here. It
// knows integers and `≥` alone, and its result may be weaker than the truth. A layer needs the
// exact remainder, with reals, strict bounds and disequalities, and to know where there is none.
#pragma once

#include "prover/smt/elimination.hpp"

namespace stabcert::smt {

// Eliminates variables that occur in no argument, with the guarantees of `eliminate`.
Remainder project(Constraints constraints, std::set<Variable> doomed, const Guide& guide,
                  const Vocabulary& vocabulary);

}  // namespace stabcert::smt
