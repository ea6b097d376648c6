#pragma once

#include "prover/clausal/part.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {

// A solver, without a proof, that holds the part's clauses.
Solver solver_for(const Part& part, const Budget& budget);

// Copies what the solver's model says of the user's propositions. values[slot(v)] is the value of
// the variable v in the part's indices.
void read_propositions(const Schema& schema, const Part& part, const Solver& solver,
                       std::span<const Integer> values, Model& model);

// The solver's model of an instance.
Model model_of(const Schema& schema, const Part& instance, const Solver& solver,
               std::vector<Integer> parameters);

}  // namespace stabcert
