#pragma once

#include "prover/clausal/part.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {

// Finds resolution derivations from a part and some hypotheses. In the proof, the tags of the
// part's clauses are their positions, and the hypotheses follow.
class Deducer {
 public:
  // Only clauses over the variables of the hypotheses and of `goals` can be derived later.
  // `splits` is advice, as in System::splits.
  Deducer(const Part& part, const std::vector<Lits>& hypotheses, const std::vector<Lits>& goals,
          Proof& proof, const Budget& budget, std::vector<std::size_t> splits = {});

  // A line whose clause is a subset of the goal, which must follow.
  ClauseId derive(Lits goal);
  std::vector<ClauseId> derive_all(const std::vector<Lits>& goals);

  // Nothing if the goal does not follow.
  std::optional<ClauseId> try_derive(Lits goal);

  Solver& solver() { return solver_; }

 private:
  bool has_model(const Lits& assumptions);

  Proof* proof_;
  std::vector<std::size_t> splits_;
  Solver solver_;
};

}  // namespace stabcert
