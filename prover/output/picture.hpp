#pragma once

#include "prover/driver/prove.hpp"

namespace stabcert {

// The tableaux in Graphviz's language, with loops as dashed back edges. Where they are too large
// to be drawn node by node, it draws the graph of their layers, and failing that a summary.
std::string tableau_dot(const Schema& schema, const std::vector<ClosedTableau>& tableaux);

}  // namespace stabcert
