#include "prover/ic3/follow.hpp"

#include <algorithm>

#include "prover/clausal/model.hpp"

namespace stabcert {

bool follow(const System& system, const Trace& trace, const Budget& budget,
            const std::function<void(Zone, const Solver&)>& visit) {
  Lits state;
  // Solves a part from the state reached so far into a layer, and moves on to the state there.
  const auto advance = [&](Zone zone, Solver& solver, Side from, Side to, const Lits& layer) {
    Lits assumptions = system.at(from, state);
    std::ranges::copy(system.at(to, layer), std::back_inserter(assumptions));
    if (!solver.solve(assumptions)) {
      return false;
    }
    visit(zone, solver);
    state.clear();
    for (std::size_t j = 0; j < system.state.size(); ++j) {
      state.emplace_back(j, !solver.holds(system.at(to, Lit(j, false))));
    }
    return true;
  };
  Solver base = solver_for(system.base, budget);
  Solver step = solver_for(system.step, budget);
  Solver top = solver_for(system.top, budget);
  using State = StateVariable;
  bool solved = advance(Zone::base, base, &State::base, &State::base, trace.states[0]);
  for (std::size_t k = 1; solved && k < trace.states.size(); ++k) {
    solved = advance(Zone::step, step, &State::before, &State::after, trace.states[k]);
  }
  return solved && advance(Zone::top, top, &State::top, &State::top, {});
}

}  // namespace stabcert
