// Decides a part in the theory without Z3: a propositional solver proposes assignments, and each is
// excluded by a lemma until one has a model or none is left. It is slower than Z3 on a hard part,
// but starts at once, and its lemmas are evidence.
#pragma once

#include "prover/sat/solver.hpp"
#include "prover/smt/lemmas.hpp"

namespace stabcert::smt {

class PartSolver {
 public:
  // Works on a copy of the part. `facts` hold of the counters wherever the part is used.
  PartSolver(const Part& part, Vocabulary& vocabulary, Guard facts, Effort& effort);

  // A literal for assumptions and hypotheses. If the part lacks its atom, the theory looks at it
  // only while an assumption or a hypothesis depends on it.
  Lit lit(const Literal& literal);

  // A literal without a meaning, to turn hypotheses on.
  Lit new_switch();

  void add_hypothesis(Lits clause);

  bool solve(Lits assumptions);

  // After the answer yes.
  [[nodiscard]] bool holds(Lit lit) const;
  Interpretation& values() { return lemmas_.values(); }

  // After the answer no: assumptions that suffice for it.
  [[nodiscard]] const Lits& core() const { return core_; }

  // Adds to the original part the lemmas on which the answers no rest.
  void copy_lemmas(Part& part) const;

 private:
  void add_new_clauses();
  std::vector<bool> ignored(const Lits& assumptions);

  Part draft_;
  std::size_t given_;  // clauses
  Effort& effort_;
  Lemmas lemmas_;
  Proof proof_;
  Solver solver_;
  std::size_t added_ = 0;       // clauses of the draft that the solver has
  std::vector<bool> optional_;  // by atom: lit() has made it, and only Farkas lemmas have it
  std::vector<Lits> hypotheses_;
  std::vector<ClauseId> refutations_;
  Lits core_;
};

void copy_clause(const Part& from, std::size_t position, Part& to);

}  // namespace stabcert::smt
