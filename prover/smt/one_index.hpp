// A search that eliminates nothing, and ends if each atom has one index. The steps of a run then
// constrain each other only through what is fixed, so all that matters is which cubes of theory
// literals they have, and there are finitely many. The propositional search proposes runs, and the
// conflict of each is forbidden, until a run has a model or none is left.
#pragma once

#include "prover/smt/black_box.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert::smt {

// As Engine::close.
std::variant<Layers, Run> close_by_conflicts(Schema& schema, System& system,
                                             std::vector<DeltaSymbol>& lemmas, BlackBox& z3);

}  // namespace stabcert::smt
