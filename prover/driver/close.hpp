// From one regular system to its rule, by the chosen strategy and construction.
#pragma once

#include "prover/driver/prove.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert {

// The entry's rule for the system's frame, whose symbols are appended; or a run, if the tableau
// does not close.
std::variant<Rule, Run> close_system(Schema& schema, System system, Engine& engine,
                                     const Options& options, std::vector<DeltaSymbol>& symbols,
                                     Record& record);

}  // namespace stabcert
