// From a part to a SAT solver, and from its assignment to a model of the schema. This is the
// builder of models; unrestricted/ground.hpp says why it has its own.
#pragma once

#include "prover/base/effort.hpp"
#include "prover/clausal/part.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {

// A solver, without a proof, that holds the part's clauses.
Solver solver_for(const Part& part, const Budget& budget);

// Solves within the effort that is left, which pays for the work and the overhead. Throws
// Abandoned.
bool solve_counted(Solver& solver, const Lits& assumptions, Effort& effort, std::uint64_t overhead);

// The cell of an atom. values[slot(v)] is the value of the variable v in its indices.
Cell cell_of(const Atom& atom, std::span<const Integer> values);

// Copies into the model what an assignment, or the solver's, says of the user's propositions.
void read_propositions(const Schema& schema, const Part& part,
                       const std::function<bool(Lit)>& holds, std::span<const Integer> values,
                       Model& model);
void read_propositions(const Schema& schema, const Part& part, const Solver& solver,
                       std::span<const Integer> values, Model& model);

// The solver's model of an instance.
Model model_of(const Schema& schema, const Part& instance, const Solver& solver,
               std::vector<Integer> parameters);

}  // namespace stabcert
