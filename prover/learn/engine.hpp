#pragma once

#include <memory>

#include "prover/budget.hpp"
#include "prover/search/engine.hpp"

namespace stabcert {

// The engine for propositional schemata. The schema and the budget must outlive it.
std::unique_ptr<Engine> make_propositional_engine(Schema& schema, const Budget& budget);

}  // namespace stabcert
