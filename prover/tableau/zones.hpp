// Where a zone meets the state. A tableau is read from `top` down to `base`, so a branch enters the
// step at k and leaves it at k-1. It only leaves `top`, at the last step, and only enters `base`.
#pragma once

#include "prover/tableau/tableau.hpp"

namespace stabcert {

inline Side entry_of(Zone zone) {
  return zone == Zone::base ? &StateVariable::base : &StateVariable::after;
}

// The value of k in the layers in which the zone's branches end.
inline Linear exit_position(const Frame& frame, Zone zone) {
  return zone == Zone::top ? frame.length() : Linear(frame.k()) - 1;
}

// By variable of the zone's part: whether it is in the state there.
inline std::vector<bool> exit_variables(const System& system, Zone zone) {
  std::vector<bool> result(part_of(system, zone).atoms().size());
  for (const StateVariable& variable : system.state) {
    if (zone != Zone::base) {
      result[variable.*exit_of(zone)] = true;
    }
  }
  return result;
}

// The layer in which a branch ends. holds(lit) says whether it has this literal of the zone's part.
Layer layer_at_exit(const System& system, Zone zone, const auto& holds) {
  Layer layer;
  for (std::size_t j = 0; j < system.state.size(); ++j) {
    for (const Lit lit : {Lit(j, false), Lit(j, true)}) {
      if (holds(system.at(exit_of(zone), lit))) {
        layer.push_back(lit);
      }
    }
  }
  return layer;
}

}  // namespace stabcert
