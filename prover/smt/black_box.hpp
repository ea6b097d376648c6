// Z3, as the paper's decision procedure for sentences. It guides the search; nothing that it says
// reaches a verdict without evidence.
#pragma once

#include <memory>
#include <thread>

#include "prover/smt/constraint.hpp"
#include "prover/smt/fraction.hpp"
#include "prover/smt/work_limits.hpp"
#include "prover/smt/z3_library.hpp"

namespace stabcert::smt {

// A context of Z3 that obeys the budget. Z3 is loaded at the first call.
class BlackBox {
 public:
  // With `stand_in`, its sentences never call Z3, but our own solver: see make_stand_in.
  explicit BlackBox(Effort& effort, bool stand_in = false)
      : effort_(&effort), stands_in_(stand_in) {}
  BlackBox(const BlackBox&) = delete;
  BlackBox& operator=(const BlackBox&) = delete;
  ~BlackBox();

  // Calls a function on the context, and turns an error of Z3's into GaveUp.
  template <typename Function, typename... Arguments>
  auto operator()(Function Z3Library::* function, Arguments... arguments) {
    if (context_ == nullptr) {
      load();
    }
    if constexpr (std::is_void_v<std::invoke_result_t<Function, Z3_context, Arguments...>>) {
      (library_.*function)(context_, arguments...);
      throw_on_error();
    } else {
      const auto result = (library_.*function)(context_, arguments...);
      throw_on_error();
      return result;
    }
  }

  // Gives up a reference, if there is one. For destructors.
  template <typename Function, typename Object>
  void release(Function Z3Library::* function, Object& object) noexcept {
    if (object != nullptr) {
      (library_.*function)(context_, std::exchange(object, nullptr));
    }
  }

  Effort& effort() { return *effort_; }

  // Charges the effort with what the context has used since the last time.
  void charge(Z3_solver solver);

 private:
  friend class Sentence;

  void load();
  void throw_on_error();
  void watch(const std::stop_token& stop) const;

  Effort* effort_;
  bool stands_in_;
  Z3Library library_;
  Z3_context context_ = nullptr;
  std::uint64_t charged_ = 0;
  std::jthread watchdog_;
};

using Formula = Z3_ast;
using Formulas = std::vector<Formula>;

// What answers the questions of a Sentence, with the same functions: Z3, or the stand-in.
class Decider {
 public:
  Decider() = default;
  Decider(const Decider&) = delete;
  Decider& operator=(const Decider&) = delete;
  virtual ~Decider() = default;

  virtual Formula proposition() = 0;
  virtual Formula formula(const Constraint& constraint) = 0;
  virtual Formula negation(Formula formula) = 0;
  virtual void add(const Formulas& clause) = 0;
  virtual bool satisfiable(const Formulas& assumptions) = 0;
  virtual bool holds(Formula formula) = 0;
  virtual Fraction value(const Linear& term) = 0;
  virtual std::set<Formula> core() = 0;
};

// Answers by a PartSolver, so that an easy search ends before Z3 would have been loaded. It names
// each constraint, and those names stay in the schema until a Trial takes them back.
std::unique_ptr<Decider> make_stand_in(Vocabulary& vocabulary, Effort& effort);

// A growing set of clauses, to be decided under assumptions.
class Sentence {
 public:
  Sentence(BlackBox& z3, const Vocabulary& vocabulary);

  Formula proposition() { return decider_->proposition(); }
  Formula formula(const Constraint& constraint) { return decider_->formula(constraint); }
  Formula negation(Formula formula) { return decider_->negation(formula); }
  void add(const Formulas& clause) { decider_->add(clause); }

  // Each assumption is a proposition or its negation.
  bool satisfiable(const Formulas& assumptions = {}) { return decider_->satisfiable(assumptions); }

  // After the answer yes. The elements of a sort are numbered as they are asked for.
  bool holds(Formula formula) { return decider_->holds(formula); }
  Fraction value(const Linear& term) { return decider_->value(term); }

  // After the answer no: assumptions that suffice for it.
  std::set<Formula> core() { return decider_->core(); }

 private:
  std::unique_ptr<Decider> decider_;
};

}  // namespace stabcert::smt
