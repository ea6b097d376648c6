// The paper's ∨-Elimination, led by a model: one open branch of a part.
#pragma once

#include "prover/theory/encoding.hpp"

namespace stabcert::theory {

class Implicants {
 public:
  // `shared` says which variables the part has in common with those below it.
  Implicants(const Schema& schema, const Part& part, const Meanings& meanings,
             std::vector<bool> shared);

  // Literals of the model that include `given` and satisfy the part, once every name outside them
  // has the value of its meaning.
  [[nodiscard]] Lits branch(const Lits& given, const std::function<bool(Lit)>& holds) const;

 private:
  [[nodiscard]] int cost(Lit lit) const;

  const Part& part_;
  const Meanings& meanings_;
  std::vector<bool> shared_;
  std::vector<std::size_t> asserted_;
  std::vector<std::vector<std::size_t>> consequences_;  // by literal: the clauses that unfold it
};

}  // namespace stabcert::theory
