// Bounded model checking (Biere, Cimatti, Clarke and Zhu, "Symbolic Model Checking without BDDs"):
// `base` and copies of the step in one solver. It proves nothing for all n, but it finds a run of
// a wide machine long before IC3 has learnt why each shorter one fails.
#pragma once

#include "prover/ic3/machine.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {

class Unrolling {
 public:
  // The machine must outlive the object.
  Unrolling(const Machine& machine, const Budget& budget);

  // Whether some run has exactly so many steps, which must be no fewer than at the last call.
  // Nothing once work() passes the limit, or if the copies would be too large.
  std::optional<bool> has_run(std::size_t steps, std::uint64_t limit);

  [[nodiscard]] std::size_t steps() const { return states_.size() - 1; }  // copied so far

  // After has_run has said yes.
  [[nodiscard]] Trace trace() const;

  [[nodiscard]] std::uint64_t work() const { return copying_ + solver_.work(); }

 private:
  void copy(const std::vector<Lits>& clauses, std::optional<Lit> condition = {});

  const Machine& machine_;
  Solver solver_;
  std::vector<std::size_t> states_;  // the solver's first variable for each state of the run
  std::optional<Lit> at_top_;        // says that the last state is in `top`
  std::size_t literals_ = 0;
  std::uint64_t copying_ = 0;
};

}  // namespace stabcert
