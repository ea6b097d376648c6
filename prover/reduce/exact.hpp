// The reduction in full: finitely many instances and regular systems, of which one has a model if
// and only if the schema has.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/reduce/system.hpp"

namespace stabcert {

struct Reduction {
  struct Single {
    Integer n = 0;
    Part clauses;
  };

  struct Regular {
    System system;
    Integer least_steps = 0;
  };

  std::vector<Single> instances;
  std::vector<Regular> systems;
  // The instances were large, so they were decided: each residue keeps its first with a model.
  bool abridged = false;
};

// The schema must be bound-linear and propositional. Throws GaveUp past a limit.
Reduction reduce_exactly(Schema& schema, const Budget& budget);

}  // namespace stabcert
