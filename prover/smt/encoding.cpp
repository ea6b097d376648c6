#include "prover/smt/encoding.hpp"

#include <algorithm>

#include "prover/base/text.hpp"

namespace stabcert::smt {

Meanings meanings_of(const Part& part, Variable n, Vocabulary& vocabulary) {
  const auto is_further = [n](const Monomial& monomial) {
    return !is_local(monomial.variable) && monomial.variable != n;
  };
  Meanings meanings;
  for (const Atom& atom : part.atoms()) {
    std::optional<Sides> sides = vocabulary.sides(atom);
    if (std::holds_alternative<Comparison>(vocabulary.schema()[atom.symbol].meaning) &&
        std::ranges::none_of(sides->left.monomials, is_further)) {
      sides.reset();
    }
    meanings.push_back(sides ? std::optional(constraint_of(*sides)) : std::nullopt);
  }
  return meanings;
}

std::set<Variable> variables_of(const Meanings& meanings, const Vocabulary& vocabulary) {
  std::set<Variable> variables;
  for (const auto& meaning : meanings) {
    if (meaning) {
      vocabulary.collect(meaning->sum, variables);
    }
  }
  return variables;
}

Encoding::Encoding(BlackBox& z3, const Vocabulary& vocabulary, const Part& part,
                   const Meanings& meanings)
    : sentence(z3, vocabulary) {
  for (const auto& meaning : meanings) {
    z3.effort().spend(1);
    atoms.push_back(meaning ? sentence.formula(*meaning) : sentence.proposition());
  }
  for (const Lits& lits : part.clauses()) {
    z3.effort().spend(1);
    sentence.add(mapped(lits, [&](Lit lit) { return formula(lit); }));
  }
}

}  // namespace stabcert::smt
