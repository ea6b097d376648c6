// Answers the questions of a Sentence by a PartSolver, so that an easy search ends before Z3 would
// have been loaded.
#pragma once

#include "prover/smt/black_box.hpp"
#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {

// The functions are those of Sentence. The names that it makes stay until a Trial takes them back.
class StandIn {
 public:
  StandIn(Vocabulary& vocabulary, Effort& effort);

  Formula proposition() { return handle(solver_.new_switch()); }
  Formula formula(const Constraint& constraint);
  Formula negation(Formula formula) { return handle(~lit_of(formula)); }
  void add(const Formulas& clause) { solver_.add_hypothesis(lits_of(clause)); }
  bool satisfiable(const Formulas& assumptions);
  bool holds(Formula formula);
  Fraction value(const Linear& term);
  std::set<Formula> core();

 private:
  // A Formula is an opaque pointer. Here it points to a Lit in `handles_`.
  Formula handle(Lit lit);
  static Lit lit_of(Formula formula) { return *reinterpret_cast<const Lit*>(formula); }
  static Lits lits_of(const Formulas& formulas);

  Vocabulary& vocabulary_;
  PartSolver solver_;
  std::map<Lit, Lit> handles_;
  std::map<Lit, Constraint> meanings_;
  Fraction delta_;
};

}  // namespace stabcert::smt
