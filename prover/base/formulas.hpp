// The parts of a compound formula. A symbol's meaning is stated over its own indices, and these
// functions put a literal's indices in their place: if N_x means p_x ∧ q_x+1, the operands of N_n
// are p_n and q_n+1.
#pragma once

#include "prover/base/meanings.hpp"

namespace stabcert {

// Instantiates each condition of a guard, or each literal of a clause.
template <typename Item>
std::vector<Item> instantiate(const std::vector<Item>& items, std::span<const Linear> arguments) {
  std::vector<Item> result;
  result.reserve(items.size());
  for (const Item& item : items) {
    result.push_back(instantiate(item, arguments));
  }
  return result;
}

inline Clause operands_of(const Schema& schema, const Atom& atom) {
  return instantiate(operands(schema[atom.symbol].meaning), atom.indices);
}

// The same literal at another last index.
inline Literal ending_at(Literal literal, Linear index) {
  literal.atom.indices.back() = std::move(index);
  return literal;
}

// For an iteration It(x.., k): its lower bound, and its body at a value of the counter.
inline Linear low_of(const Schema& schema, const Literal& iteration) {
  return instantiate(meaning_of<Iteration>(schema, iteration)->low, iteration.atom.indices);
}

inline Literal body_of(const Schema& schema, const Literal& iteration, const Linear& counter) {
  return instantiate(meaning_of<Iteration>(schema, iteration)->body,
                     ending_at(iteration, counter).atom.indices);
}

}  // namespace stabcert
