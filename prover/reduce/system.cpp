#include "prover/reduce/system.hpp"

#include "prover/base/text.hpp"

namespace stabcert {

void Frame::restrict(Integer least, std::optional<Integer> most) {
  least_steps = least - margin;
  guard.clear();
  if (modulus > 1) {
    guard = {n - value_of_n(), value_of_n() - n};
  }
  if (least > 0 || modulus > 1) {
    guard.push_back(Linear(m()) - least);
  }
  if (most) {
    guard.push_back(Linear(*most) - m());
  }
}

std::vector<Equation> Frame::where() const {
  return modulus == 1 ? std::vector<Equation>{} : std::vector<Equation>{{n, value_of_n()}};
}

std::size_t System::add_state(const Atom& atom) {
  const auto [entry, is_new] = positions_.try_emplace(atom, state.size());
  if (is_new) {
    const auto at = [&](const Linear& position) { return instantiate(atom, frame.at(position)); };
    state.push_back({atom, base.variable(at(0)), step.variable(at(Linear(frame.k()) - 1)),
                     step.variable(atom), top.variable(at(frame.length()))});
  }
  return entry->second;
}

Lits System::at(Side side, const Lits& literals) const {
  return mapped(literals, [&](Lit lit) { return at(side, lit); });
}

Clause System::in_k(const Lits& literals) const {
  return mapped(literals, [&](Lit lit) { return Literal{state[lit.atom()].atom, lit.negative()}; });
}

}  // namespace stabcert
