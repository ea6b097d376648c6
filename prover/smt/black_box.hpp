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

class StandIn;

// A context of Z3 that obeys the budget. Z3 is loaded at the first call.
class BlackBox {
 public:
  // With `stand_in`, its sentences never call Z3, but a StandIn.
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

// A growing set of clauses, to be decided under assumptions.
class Sentence {
 public:
  Sentence(BlackBox& z3, const Vocabulary& vocabulary);
  Sentence(const Sentence&) = delete;
  Sentence& operator=(const Sentence&) = delete;
  ~Sentence();

  Formula proposition();
  Formula formula(const Constraint& constraint);
  Formula negation(Formula formula);
  void add(const Formulas& clause);

  // Each assumption is a proposition or its negation.
  bool satisfiable(const Formulas& assumptions = {});

  // After the answer yes. The elements of a sort are numbered as they are asked for.
  bool holds(Formula formula);
  Fraction value(const Linear& term);

  // After the answer no: assumptions that suffice for it.
  std::set<Formula> core();

 private:
  void start();
  Z3_sort sort(const Sort& name);
  Z3_ast term(Variable variable);
  Z3_ast term(const Linear& sum, bool real);
  Z3_ast apply(const Applied& application);
  Z3_ast evaluate(Z3_ast expression);
  Fraction value_of(Variable variable);
  void fetch_model();

  BlackBox& z3_;
  const Vocabulary& vocabulary_;
  std::unique_ptr<StandIn> stand_in_;
  Z3_solver solver_ = nullptr;
  Z3_model model_ = nullptr;
  Formulas clauses_;
  unsigned starts_ = 0;
  std::uint64_t slice_ = 0;
  std::map<Atom, Z3_func_decl> functions_;
  std::map<Variable, Z3_ast> terms_;
  std::map<Variable, Fraction> values_;
  std::map<Sort, std::map<Z3_ast, Integer>> elements_;
};

}  // namespace stabcert::smt
