#include "prover/learn/engine.hpp"

#include "prover/learn/portfolio.hpp"
#include "prover/reduce/adopt.hpp"
#include "prover/reduce/further.hpp"
#include "prover/search/model.hpp"

namespace stabcert {
namespace {

class PropositionalEngine final : public Engine {
 public:
  PropositionalEngine(Schema& schema, const Budget& budget) : schema_(schema), budget_(budget) {}

  [[nodiscard]] bool has_theory() const override { return false; }

  std::optional<Model> solve(Part& instance, Integer n) override {
    Solver solver = solver_for(instance, budget_);
    return solver.solve() ? std::optional(model_of(schema_, instance, solver, parameters_at(n)))
                          : std::nullopt;
  }

  std::variant<Layers, Run> close(System& system) override {
    const Machine machine = machine_of(system, budget_);
    Findings findings = search(machine, budget_);
    if (std::optional<Trace>& trace = findings.trace) {
      if (std::ssize(trace->states) <= system.frame.least_steps) {
        trace = find_longer(machine, system.frame.least_steps, budget_).value_or(*trace);
      }
      return Run{std::ssize(trace->states) - 1, model_along(system, *trace)};
    }
    if (findings.diagram) {
      for (const std::size_t variable : findings.diagram->order) {
        if (variable < machine.in_step.size()) {
          system.splits.push_back(machine.in_step[variable]);
        }
      }
      findings.layers.push_back(adopt(schema_, system, {name(system, *findings.diagram)}, budget_));
    }
    return std::move(findings.layers);
  }

 private:
  // Any other parameter is one that the formula mentions but does not depend on.
  [[nodiscard]] std::vector<Integer> parameters_at(Integer n) const {
    std::vector<Integer> values(schema_.parameters.size());
    values[main_parameter(schema_)] = n;
    return values;
  }

  Literal name(const System& system, const Diagram& diagram) {
    std::vector<Literal> names{truth(true)};
    const auto name_of = [&](Lit lit) {
      return lit.negative() ? ~names[lit.atom()] : names[lit.atom()];
    };
    for (const auto& [variable, then, otherwise] : diagram.choices) {
      budget_.poll();
      names.push_back(
          name_choice(schema_, {system.state[variable].atom}, name_of(then), name_of(otherwise)));
    }
    return name_of(diagram.root);
  }

  // Solves each part between the states of the trace.
  [[nodiscard]] std::optional<Model> model_along(const System& system, const Trace& trace) const {
    const Frame& frame = system.frame;
    const Integer steps = std::ssize(trace.states) - 1;
    Model model{parameters_at(frame.n_at(steps)), {}};
    std::vector<Integer> values(slot(frame.k()) + 1);
    values[slot(frame.n)] = frame.n_at(steps);
    values[slot(frame.m())] = steps + frame.margin;
    Lits state;
    // Solves a part from the state reached so far into a layer, and moves on to the state there.
    const auto advance = [&](const Part& part, Solver& solver, Side from, Side to,
                             const Lits& layer) {
      Lits assumptions = system.at(from, state);
      std::ranges::copy(system.at(to, layer), std::back_inserter(assumptions));
      const bool solved = solver.solve(assumptions);
      read_propositions(schema_, part, solver, values, model);
      state.clear();
      for (std::size_t j = 0; j < system.state.size(); ++j) {
        state.emplace_back(j, !solver.holds(system.at(to, Lit(j, false))));
      }
      return solved;
    };
    Solver base = solver_for(system.base, budget_);
    Solver step = solver_for(system.step, budget_);
    Solver top = solver_for(system.top, budget_);
    using State = StateVariable;
    bool solved = advance(system.base, base, &State::base, &State::base, trace.states[0]);
    for (std::size_t k = 1; solved && k < trace.states.size(); ++k) {
      values[slot(frame.k())] = static_cast<Integer>(k);
      solved = advance(system.step, step, &State::before, &State::after, trace.states[k]);
    }
    solved = solved && advance(system.top, top, &State::top, &State::top, {});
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
