// The paper's Elimination rule. Its Δ is a disjunction, of which a model picks one case.
#pragma once

#include "prover/theory/constraint.hpp"
#include "prover/theory/fraction.hpp"

namespace stabcert::theory {

struct Guide {
  std::function<bool(const Applied&)> keeps;     // whether it may stay, if its arguments do
  std::function<Fraction(const Linear&)> value;  // in a model of the constraints
  // An integer that cannot be eliminated exactly is tried case by case, this far.
  Integer reach = 0;
  std::vector<Variable> witnesses;  // applications that stay, and that those which go may equal
};

// Constraints on the applications that stay, true in the model. The same constraints have finitely
// many results, whatever the model. A model of the result extends to one of the constraints, unless
// that needs a fact that no layer can state, such as "c is even" or "f has a zero between c and d".
Constraints eliminate(const Constraints& constraints, const Guide& guide, Vocabulary& vocabulary);

}  // namespace stabcert::theory
