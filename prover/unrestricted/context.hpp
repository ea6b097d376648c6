#pragma once

#include "prover/unrestricted/cells.hpp"
#include "prover/unrestricted/probe.hpp"

namespace stabcert::unrestricted {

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

}  // namespace stabcert::unrestricted
