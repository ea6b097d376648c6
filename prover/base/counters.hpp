#pragma once

#include <set>

#include "common/schema.hpp"

namespace stabcert {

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
