// The paper's Elimination rule. Its Δ is a disjunction, of which a model picks one case.
//
// This removes what only a theory has: equations, functions, elements and the sort Bool. If a_k and
// b_k have to go, it turns a_k = c ∧ f(a_k) < b_k < d into f(c) < b_k < d. The numbers that are
// left go to fourier_motzkin.hpp, which makes that f(c) < d.
#pragma once

#include "prover/smt/constraint.hpp"
#include "prover/smt/fraction.hpp"

namespace stabcert::smt {

struct Guide {
  std::function<bool(const Applied&)> keeps;     // whether it may stay, if its arguments do
  std::function<Fraction(const Linear&)> value;  // in a model of the constraints
  // An integer that cannot be eliminated exactly is tried case by case, this far.
  Integer reach = 0;
  std::vector<Variable> witnesses;  // applications that stay, and that those which go may equal
};

struct Remainder {
  Constraints constraints;  // on the applications that stay, and true in the model
  // Whether its models extend to the rest. If not, it lacks a fact that no layer can state, such as
  // "c is even" or "f has a zero between c and d".
  bool exact = true;
};

// The same constraints have finitely many remainders, whatever the model.
Remainder eliminate(const Constraints& constraints, const Guide& guide, Vocabulary& vocabulary);

}  // namespace stabcert::smt
