// Which variables occur in an index, an atom or a term.
#pragma once

#include <algorithm>
#include <set>

#include "common/schema.hpp"

namespace stabcert {

// Whether the test holds of some index, or of some offset of a term.
bool any_index(const Linear& index, const auto& test) {
  return test(index);
}

bool any_index(const Atom& atom, const auto& test) {
  return std::ranges::any_of(atom.indices, test);
}

bool any_index(const Term& term, const auto& test) {
  const auto within = [&](const Term& argument) { return any_index(argument, test); };
  return test(term.offset) || std::ranges::any_of(term.summands, [&](const Summand& summand) {
           return any_index(summand.application.head, test) ||
                  std::ranges::any_of(summand.application.arguments, within);
         });
}

bool mentions(const auto& expression, Variable variable) {
  return any_index(expression, [=](const Linear& e) { return e.coefficient(variable) != 0; });
}

// Whether it mentions `first` or a later variable.
bool reaches(const auto& expression, Variable first) {
  return any_index(expression, [=](const Linear& e) {
    return !e.is_constant() && e.monomials.back().variable >= first;
  });
}

// The locals in the indices of an atom.
inline std::set<Variable> counters_in(const Atom& atom) {
  std::set<Variable> counters;
  for (const Linear& index : atom.indices) {
    for (const Monomial& monomial : index.monomials) {
      if (is_local(monomial.variable)) {
        counters.insert(monomial.variable);
      }
    }
  }
  return counters;
}

}  // namespace stabcert
