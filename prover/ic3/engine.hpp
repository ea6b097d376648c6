#pragma once

#include <memory>

#include "prover/base/budget.hpp"
#include "prover/ic3/machine.hpp"

namespace stabcert {

// The engine for propositional schemata. The schema and the budget must outlive it.
std::unique_ptr<Engine> make_propositional_engine(Schema& schema, const Budget& budget);

// As Engine::close, with every atom of a theory read as a proposition.
std::variant<Layers, Trace> close_as_propositions(Schema& schema, System& system,
                                                  const Budget& budget);

}  // namespace stabcert
