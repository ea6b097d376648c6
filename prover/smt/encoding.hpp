#pragma once

#include "prover/clausal/part.hpp"
#include "prover/smt/black_box.hpp"

namespace stabcert::smt {

// For each variable of a part, what it says in the theory; nothing for a proposition or a name.
using Meanings = std::vector<std::optional<Constraint>>;

// A comparison that has no parameter but `n` counts as a proposition: the reduction decides it.
Meanings meanings_of(const Part& part, Variable n, Vocabulary& vocabulary);

// The variables of the meanings, at any depth.
std::set<Variable> variables_of(const Meanings& meanings, const Vocabulary& vocabulary);

// A part in the black box.
struct Encoding {
  Encoding(BlackBox& z3, const Vocabulary& vocabulary, const Part& part, const Meanings& meanings);

  Formula formula(Lit lit) {
    return lit.negative() ? sentence.negation(atoms[lit.atom()]) : atoms[lit.atom()];
  }

  Sentence sentence;
  Formulas atoms;
};

}  // namespace stabcert::smt
