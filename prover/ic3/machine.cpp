#include "prover/ic3/machine.hpp"

#include <algorithm>

#include "prover/sat/simplify.hpp"

namespace stabcert {
namespace {

std::vector<Lits> clauses_of(const System& system, const Part& part, const std::vector<Side>& sides,
                             Machine& machine, const Budget& budget) {
  std::vector<Lits> clauses;
  std::vector<std::optional<std::size_t>> renamed(part.atoms().size());
  std::vector<bool> frozen(part.atoms().size());
  for (std::size_t j = 0; j < sides.size() * machine.size; ++j) {
    const std::size_t variable = system.state[j % machine.size].*sides[j / machine.size];
    frozen[variable] = true;
    machine.in_step.insert(machine.in_step.end(), &part == &system.step ? 1 : 0, variable);
    if (const std::optional<std::size_t> twin = renamed[variable]) {
      clauses.push_back({{*twin, false}, {j, true}});
      clauses.push_back({{*twin, true}, {j, false}});
    } else {
      renamed[variable] = j;
    }
  }
  Proof unused;
  for (DerivedClause& clause : simplify(part.clauses(), std::move(frozen), unused, budget)) {
    for (Lit& lit : clause.literals) {
      std::optional<std::size_t>& variable = renamed[lit.atom()];
      if (!variable) {
        variable = machine.variables++;
        machine.in_step.insert(machine.in_step.end(), &part == &system.step ? 1 : 0, lit.atom());
      }
      lit = {*variable, lit.negative()};
    }
    std::ranges::sort(clause.literals);
    clauses.push_back(std::move(clause.literals));
  }
  return clauses;
}

}  // namespace

Lits Machine::next(Lits literals) const {
  for (Lit& lit : literals) {
    lit = next(lit);
  }
  return literals;
}

Machine machine_of(const System& system, const Budget& budget) {
  Machine machine{system.state.size(), 2 * system.state.size()};
  machine.step = clauses_of(system, system.step, {&StateVariable::before, &StateVariable::after},
                            machine, budget);
  machine.base = clauses_of(system, system.base, {&StateVariable::base}, machine, budget);
  machine.top = clauses_of(system, system.top, {&StateVariable::top}, machine, budget);
  return machine;
}

}  // namespace stabcert
