// The paper's ∨-Elimination, led by a model: one open branch of a part.
#pragma once

#include "prover/smt/encoding.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert::smt {

class Implicants {
 public:
  Implicants(const Schema& schema, const System& system, Zone zone, const Meanings& meanings);

  // Literals of the model that include `given` and satisfy the part, once every name outside them
  // has the value of its meaning.
  [[nodiscard]] Lits branch(const Lits& given, const std::function<bool(Lit)>& holds) const;

 private:
  [[nodiscard]] int cost(Lit lit) const;

  const Part& part_;
  const Meanings& meanings_;
  std::vector<bool> shared_;  // with the parts below
  std::vector<std::size_t> asserted_;
  std::vector<std::vector<std::size_t>> consequences_;  // by literal: the clauses that unfold it
};

// What a branch of `top` or of the step says of the state below it.
Layer exit_layer(const System& system, Zone zone, const Lits& branch);

}  // namespace stabcert::smt
