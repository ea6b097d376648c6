// The engine for schemata with theories. smt.hpp maps its parts.
#pragma once

#include <memory>

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert {

// The engine adds further formulas to the schema. Both arguments must outlive it.
std::unique_ptr<Engine> make_theory_engine(Schema& schema, const Budget& budget);

// Looks for a model of an instance whose equations fix every parameter. That there is none is not
// certified. Throws GaveUp once all calls together pass the default limit.
using InstanceSolver = std::function<std::optional<Model>(const Part&, std::vector<Equation>)>;

InstanceSolver make_instance_solver(Schema& schema, const Budget& budget);

}  // namespace stabcert
