#include "prover/reduce/adopt.hpp"

#include "prover/base/text.hpp"
#include "prover/clausal/instances.hpp"

namespace stabcert {

Lits adopt(const Schema& schema, System& system, const std::vector<Literal>& names,
           const Budget& budget) {
  const Frame& frame = system.frame;
  const auto define = [&](Part& part, const Linear& position, bool negative) {
    Instances instances(schema, part, {}, [](const Linear&) { return false; });
    for (const Literal& name : names) {
      instances.need(instantiate(negative ? ~name : name, frame.at(position)));
    }
    instances.define(budget, [&](const Atom& atom) {
      return std::holds_alternative<Conjunction>(schema[atom.symbol].meaning);
    });
  };
  define(system.base, 0, false);
  define(system.step, frame.k(), false);
  define(system.step, Linear(frame.k()) - 1, true);
  define(system.top, frame.length(), true);
  return mapped(
      names, [&](const Literal& name) { return Lit(system.add_state(name.atom), name.negative); });
}

}  // namespace stabcert
