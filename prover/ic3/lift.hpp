// Lifting: from one model of a part to a layer, all of whose states have such a model. A variable
// whose clauses can be met whatever the others are (they are blocked on it) acts as a gate, and
// counts only if something needs its value. The other clauses are constraints, and always count.
#pragma once

#include "prover/ic3/machine.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {

class Lifter {
 public:
  // The clauses are the machine's `step` or `top`, and must outlive the object.
  Lifter(const Machine& machine, const std::vector<Lits>& clauses);

  // Literals of the state that hold in the solver's model, and with which `wanted` can hold.
  Layer lift(const Solver& solver, const Lits& wanted);

  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  void keep(Lit lit);
  void satisfy(const Solver& solver, std::size_t clause);

  const std::vector<Lits>* clauses_;
  std::size_t size_;
  std::vector<std::size_t> constraints_;
  std::vector<std::vector<std::size_t>>
      gates_;                  // by literal: the clauses of its gate that it fails
  std::vector<bool> is_kept_;  // by literal
  Lits kept_;
  std::uint64_t work_ = 0;
};

}  // namespace stabcert
