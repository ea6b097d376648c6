// Decides one instance: first by the solver that starts at once, and if that is slow, by Z3.
#pragma once

#include "prover/smt/encoding.hpp"

namespace stabcert::smt {

// A model of the instance, whose parameters the vocabulary's equations fix or leave to the theory.
// If there is none, `justified` gets the lemmas that make the instance contradictory as
// propositions; it is the instance itself, or null.
std::optional<Model> solve_instance(const Part& instance, Vocabulary& vocabulary, BlackBox& z3,
                                    Part* justified);

}  // namespace stabcert::smt
