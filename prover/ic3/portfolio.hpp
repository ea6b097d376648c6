// The `learn` strategy: four searches take turns, for lengths of time that double. Time is
// counted in steps of work, so the result is the same on every run.
#pragma once

#include "prover/ic3/reach.hpp"

namespace stabcert {

// A trace; or else layers, one of which may be a diagram, that close the tableau.
struct Findings {
  std::optional<Trace> trace;
  Layers layers;
  std::optional<Diagram> diagram;
  std::optional<std::size_t> least_steps;  // if the trace may not be a shortest: no run has fewer
};

// With `may_settle`, a longer trace is returned once the search for a shortest one has had much
// work, or would run out of time.
Findings search(Machine machine, const Budget& budget, bool may_settle = false);

// A shortest run among those of at least so many steps, if decision diagrams find one quickly.
std::optional<Trace> find_longer(const Machine& machine, Integer least_steps, const Budget& budget);

}  // namespace stabcert
