#include "prover/ic3/engine.hpp"

#include "prover/clausal/further.hpp"
#include "prover/clausal/model.hpp"
#include "prover/ic3/follow.hpp"
#include "prover/ic3/ic3.hpp"
#include "prover/ic3/portfolio.hpp"
#include "prover/reduce/adopt.hpp"

namespace stabcert {
namespace {

Literal name(Schema& schema, const System& system, const Diagram& diagram, const Budget& budget) {
  std::vector<Literal> names{truth(true)};
  const auto name_of = [&](Lit lit) {
    return lit.negative() ? ~names[lit.atom()] : names[lit.atom()];
  };
  for (const auto& [variable, then, otherwise] : diagram.choices) {
    budget.poll();
    names.push_back(
        name_choice(schema, {system.state[variable].atom}, name_of(then), name_of(otherwise)));
  }
  return name_of(diagram.root);
}

std::variant<Layers, Trace> layers_or_trace(Schema& schema, System& system, const Budget& budget,
                                            std::optional<std::string>* doubt) {
  const Machine machine = machine_of(system, budget);
  Findings findings = search(machine, budget, doubt != nullptr);
  if (doubt != nullptr) {
    doubt->reset();
  }
  if (findings.least_steps) {
    const Integer n = system.frame.n_at(static_cast<Integer>(*findings.least_steps));
    *doubt = "this model may not be the shortest: the search for one was given up at " +
             schema.parameters[main_parameter(schema)] + " = " + std::to_string(n);
  }
  if (std::optional<Trace>& trace = findings.trace) {
    if (std::ssize(trace->states) <= system.frame.least_steps) {
      trace = find_longer(machine, system.frame.least_steps, budget).value_or(*trace);
    }
    return *std::move(trace);
  }
  if (findings.diagram) {
    for (const std::size_t variable : findings.diagram->order) {
      if (variable < machine.in_step.size()) {
        system.splits.push_back(machine.in_step[variable]);
      }
    }
    findings.layers.push_back(
        adopt(schema, system, {name(schema, system, *findings.diagram, budget)}, budget));
  }
  return std::move(findings.layers);
}

class PropositionalEngine final : public Engine {
 public:
  PropositionalEngine(Schema& schema, const Budget& budget, std::optional<std::string>* doubt)
      : schema_(schema), budget_(budget), doubt_(doubt) {}

  [[nodiscard]] bool has_theory() const override { return false; }

  std::optional<Model> solve(Part& instance, Integer n) override {
    Solver solver = solver_for(instance, budget_);
    return solver.solve() ? std::optional(model_of(schema_, instance, solver, parameters_at(n)))
                          : std::nullopt;
  }

  std::variant<Layers, Run> close(System& system, std::vector<DeltaSymbol>& /*lemmas*/) override {
    std::variant<Layers, Trace> result = layers_or_trace(schema_, system, budget_, doubt_);
    if (const auto* trace = std::get_if<Trace>(&result)) {
      return Run{std::ssize(trace->states) - 1, model_along(system, *trace)};
    }
    return std::get<Layers>(std::move(result));
  }

 private:
  // Any other parameter is one that the formula mentions but does not depend on.
  [[nodiscard]] std::vector<Integer> parameters_at(Integer n) const {
    std::vector<Integer> values(schema_.parameters.size());
    values[main_parameter(schema_)] = n;
    return values;
  }

  [[nodiscard]] std::optional<Model> model_along(const System& system, const Trace& trace) const {
    const Frame& frame = system.frame;
    const Integer steps = std::ssize(trace.states) - 1;
    Model model{parameters_at(frame.n_at(steps)), {}};
    std::vector<Integer> values(slot(frame.k()) + 1);
    values[slot(frame.n)] = frame.n_at(steps);
    values[slot(frame.m())] = steps + frame.margin;
    const bool solved = follow(system, trace, budget_, [&](Zone zone, const Solver& solver) {
      values[slot(frame.k())] += zone == Zone::step ? 1 : 0;
      read_propositions(schema_, part_of(system, zone), solver, values, model);
    });
    return solved ? std::optional(std::move(model)) : std::nullopt;
  }

  Schema& schema_;
  const Budget& budget_;
  std::optional<std::string>* doubt_;  // null if every run must be a shortest one
};

}  // namespace

std::unique_ptr<Engine> make_propositional_engine(Schema& schema, const Budget& budget) {
  return std::make_unique<PropositionalEngine>(schema, budget, nullptr);
}

std::unique_ptr<Engine> make_settling_engine(Schema& schema, const Budget& budget,
                                             std::optional<std::string>& doubt) {
  return std::make_unique<PropositionalEngine>(schema, budget, &doubt);
}

std::variant<Layers, Trace> close_as_propositions(Schema& schema, System& system,
                                                  const Budget& budget) {
  return layers_or_trace(schema, system, budget, nullptr);
}

}  // namespace stabcert
