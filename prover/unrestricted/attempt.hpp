// One attempt to close a tableau, depth first. A node is what the rules leave of a branch once its
// idle literals are gone; it splits its arithmetic into cases and expands its formulas in each.
#pragma once

#include "prover/unrestricted/moves.hpp"
#include "prover/unrestricted/nodes.hpp"
#include "prover/unrestricted/tactics.hpp"

namespace stabcert::unrestricted {

// Returns the closed node of the schema's formula under the guard, or throws Abandoned.
std::size_t close_tableau(Nodes& nodes, const Guard& guard, Tactics& tactics,
                          Construction construction, const Context& context);

}  // namespace stabcert::unrestricted
