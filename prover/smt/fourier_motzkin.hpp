// Elimination of numbers. All pairs of bounds are combined, as in the paper's Δ for ordered
// theories: taking only the model's greatest lower bound would lead out of that fragment.
//
// The checker's elimination in common/entailment cannot serve here. It only looks for a
// contradiction among integers and may forget conditions, while a layer needs the exact remainder,
// with reals, strict bounds and disequalities, and needs to know where no exact one exists.
#pragma once

#include "prover/smt/elimination.hpp"

namespace stabcert::smt {

// Eliminates variables that occur in no argument, with the guarantees of `eliminate`.
Remainder project(Constraints constraints, std::set<Variable> doomed, const Guide& guide,
                  const Vocabulary& vocabulary);

}  // namespace stabcert::smt
