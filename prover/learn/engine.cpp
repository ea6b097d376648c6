#include "prover/learn/engine.hpp"

#include "prover/learn/pdr.hpp"
#include "prover/search/model.hpp"

namespace stabcert {
namespace {

class PropositionalEngine final : public Engine {
 public:
  PropositionalEngine(Schema& schema, const Budget& budget) : schema_(schema), budget_(budget) {}

  [[nodiscard]] bool has_theory() const override { return false; }

  std::optional<Model> solve(Part& instance, Integer n) override {
    Solver solver = solver_for(instance, budget_);
    return solver.solve() ? std::optional(model_of(schema_, instance, solver, {n})) : std::nullopt;
  }

  std::variant<Layers, Run> close(System& system) override {
    const Machine machine = machine_of(system, budget_);
    auto result = *Pdr(machine, budget_).run(UINT64_MAX);
    if (const auto* trace = std::get_if<Trace>(&result)) {
      return Run{std::ssize(trace->states) - 1, model_along(system, *trace)};
    }
    return std::get<Layers>(std::move(result));
  }

 private:
  // Solves each part between the states of the trace.
  [[nodiscard]] std::optional<Model> model_along(const System& system, const Trace& trace) const {
    const Frame& frame = system.frame;
    const Integer steps = std::ssize(trace.states) - 1;
    Model model{{frame.n_at(steps)}, {}};
    std::vector<Integer> values(slot(frame.k()) + 1);
    values[slot(frame.n)] = frame.n_at(steps);
    values[slot(frame.m())] = steps + frame.margin;
    const auto read = [&](const Part& part, Solver& solver, const Lits& assumptions) {
      const bool solved = solver.solve(assumptions);
      read_propositions(schema_, part, solver, values, model);
      return solved;
    };
    Solver base = solver_for(system.base, budget_);
    Solver step = solver_for(system.step, budget_);
    Solver top = solver_for(system.top, budget_);
    bool solved = read(system.base, base, system.at(&StateVariable::base, trace.states.front())) &&
                  read(system.top, top, system.at(&StateVariable::top, trace.states.back()));
    for (std::size_t k = 1; solved && k < trace.states.size(); ++k) {
      values[slot(frame.k())] = static_cast<Integer>(k);
      Lits assumptions = system.at(&StateVariable::before, trace.states[k - 1]);
      std::ranges::copy(system.at(&StateVariable::after, trace.states[k]),
                        std::back_inserter(assumptions));
      solved = read(system.step, step, assumptions);
    }
    return solved ? std::optional(std::move(model)) : std::nullopt;
  }

  Schema& schema_;
  const Budget& budget_;
};

}  // namespace

std::unique_ptr<Engine> make_propositional_engine(Schema& schema, const Budget& budget) {
  return std::make_unique<PropositionalEngine>(schema, budget);
}

}  // namespace stabcert
