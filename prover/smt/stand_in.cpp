// Our own solver in the place of Z3.
#include "prover/base/text.hpp"
#include "prover/smt/black_box.hpp"
#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {
namespace {

class StandIn final : public Decider {
 public:
  StandIn(Vocabulary& vocabulary, Effort& effort)
      : vocabulary_(vocabulary), solver_({}, vocabulary, {}, effort) {
    solver_.add_hypothesis({solver_.lit(truth(true))});
  }

  Formula proposition() override { return handle(solver_.new_switch()); }
  Formula negation(Formula formula) override { return handle(~lit_of(formula)); }
  void add(const Formulas& clause) override { solver_.add_hypothesis(mapped(clause, lit_of)); }

  Formula formula(const Constraint& constraint) override {
    const Lit lit = solver_.lit(name(constraint, vocabulary_));
    meanings_.try_emplace(lit, constraint);
    meanings_.try_emplace(~lit, ~constraint);
    return handle(lit);
  }

  bool satisfiable(const Formulas& assumptions) override {
    const bool answer = solver_.solve(mapped(assumptions, lit_of));
    delta_ = answer ? solver_.values().numbers().small_delta() : 0;
    return answer;
  }

  // The solver may have ignored a constraint's atom, so the values decide.
  bool holds(Formula formula) override {
    const auto meaning = meanings_.find(lit_of(formula));
    if (meaning == meanings_.end()) {
      return solver_.holds(lit_of(formula));
    }
    const Fraction sum = value(meaning->second.sum);
    const Relation relation = meaning->second.relation;
    return sum == 0 ? relation == Relation::at_least || relation == Relation::equal
                    : relation == Relation::differs || (sum > 0 && relation != Relation::equal);
  }

  Fraction value(const Linear& term) override {
    solver_.values().watch(term);
    return evaluate_by(term, [&](Variable v) { return solver_.values().value(v).at(delta_); });
  }

  std::set<Formula> core() override {
    const Formulas members = mapped(solver_.core(), [&](Lit lit) { return handle(lit); });
    return {members.begin(), members.end()};
  }

 private:
  // A Formula is an opaque pointer. Here it points to a Lit in `handles_`.
  Formula handle(Lit lit) {
    return reinterpret_cast<Formula>(&handles_.try_emplace(lit, lit).first->second);
  }
  static Lit lit_of(Formula formula) { return *reinterpret_cast<const Lit*>(formula); }

  Vocabulary& vocabulary_;
  PartSolver solver_;
  std::map<Lit, Lit> handles_;
  std::map<Lit, Constraint> meanings_;
  Fraction delta_;
};

}  // namespace

std::unique_ptr<Decider> make_stand_in(Vocabulary& vocabulary, Effort& effort) {
  return std::make_unique<StandIn>(vocabulary, effort);
}

}  // namespace stabcert::smt
