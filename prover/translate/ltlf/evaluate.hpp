#pragma once

#include "prover/translate/ltlf/formula.hpp"

namespace stabcert::ltlf {

// For each instant, the numbers of the names that are true at it.
using Instants = std::vector<std::vector<std::uint32_t>>;

// The formula's value at the first instant of a trace that has one. It makes no use of the table
// of definitions, so that a slip in that table cannot pass for a model.
bool holds(const Formula& formula, const Instants& trace);

}  // namespace stabcert::ltlf
