#pragma once

#include "prover/general/cells.hpp"
#include "prover/general/probe.hpp"

namespace stabcert::general {

// What every part of one attempt at a tableau works with.
struct Context {
  const Schema& schema;
  Effort& effort;
  Probe& probe;
  Cells& cells;

  [[nodiscard]] Facts facts_of(const Goal& goal) const {
    return {schema, goal.guard, goal.variables, goal.next, effort};
  }
};

}  // namespace stabcert::general
