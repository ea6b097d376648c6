// The engine for schemata with theories, after Aravantinos and Peltier, "Schemata of SMT-Problems".
//
//   unfolding, ∨-Elimination   implicant.hpp     the Γ-expansion, and loops   expansion.hpp
//   Elimination, Δ             elimination.hpp   layers found by induction    induction.hpp
//   n-elementary terms         windows.hpp       the frames of section 4      frames.hpp
//   the decision procedure     black_box.hpp     evidence for what it says    justify.hpp
//   one index in each atom     one_index.hpp
#pragma once

#include <memory>

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert {

// The engine adds further formulas to the schema. Both arguments must outlive it.
std::unique_ptr<Engine> make_theory_engine(Schema& schema, const Budget& budget);

// Looks for a model of an instance whose equations fix every parameter. That there is none rests on
// Z3 alone. Throws GaveUp once all calls together pass the default limit.
using InstanceSolver = std::function<std::optional<Model>(const Part&, std::vector<Equation>)>;

InstanceSolver make_instance_solver(Schema& schema, const Budget& budget);

}  // namespace stabcert
