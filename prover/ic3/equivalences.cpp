#include "prover/ic3/equivalences.hpp"

#include <algorithm>
#include <map>
#include <random>

#include "prover/sat/solver.hpp"

namespace stabcert {
namespace {

// The literals of the first class are true; those of any other are equal.
using Classes = std::vector<Lits>;

Layers layers_of(const Classes& classes) {
  Layers layers;
  for (const Lit lit : classes[0]) {
    layers.push_back({~lit});
  }
  for (const Lits& members : std::span(classes).subspan(1)) {
    for (std::size_t j = 1; j < members.size(); ++j) {
      layers.push_back({members[j - 1], ~members[j]});
      layers.push_back({~members[j - 1], members[j]});
    }
  }
  return layers;
}

class Refiner {
 public:
  Refiner(const Machine& machine, bool is_step, const Budget& budget)
      : machine_(machine), is_step_(is_step), solver_(budget) {
    solver_.reserve(machine.variables);
    for (const Lits& clause : is_step ? machine.step : machine.base) {
      solver_.add(clause);
    }
  }

  // The literals that hold in some model, if there is one.
  std::optional<Lits> sample() {
    if (!solver_.solve()) {
      return std::nullopt;
    }
    Lits state;
    for (std::size_t j = 0; j < machine_.size; ++j) {
      state.emplace_back(j, !solver_.holds({j, false}));
    }
    return state;
  }

  // Splits the classes until they hold in `base`, or are kept by the step.
  bool refine(Classes& classes, std::uint64_t limit) {
    // A constant that fails is found without proving any equivalence, so those are tried first.
    for (bool constants_only = true; true;) {
      Lits assumptions{Lit(solver_.new_variable(), false)};
      Lits some_layer{~assumptions[0]};
      for (const Layer& layer : layers_of(classes)) {
        const auto [reached, excluded] = selectors_of(layer);
        if (layer.size() == 1 || !constants_only) {
          some_layer.push_back(reached);
        }
        if (is_step_) {
          assumptions.push_back(excluded);
        }
      }
      solver_.add(some_layer);
      // Random phases make one model split many classes.
      for (std::size_t j = 0; j < machine_.variables; ++j) {
        solver_.prefer({j, random_() % 2 == 0});
      }
      const std::optional<bool> split = solver_.solve_within(assumptions, limit);
      if (!split || (!*split && !constants_only)) {
        return split.has_value();
      }
      const std::size_t constants = classes[0].size();
      classes = *split ? split_by_model(classes) : classes;
      constants_only = classes[0].size() < constants;
      solver_.add(Lits{~assumptions[0]});
    }
  }

 private:
  [[nodiscard]] Lit tested(Lit lit) const { return is_step_ ? machine_.next(lit) : lit; }

  // A literal that puts the tested state in the layer, and one that keeps the earlier state out.
  std::pair<Lit, Lit> selectors_of(const Layer& layer) {
    const auto [entry, is_new] = selectors_.try_emplace(layer);
    auto& [reached, excluded] = entry->second;
    if (is_new) {
      reached = {solver_.new_variable(), false};
      excluded = {solver_.new_variable(), false};
      Lits clause{~excluded};
      for (const Lit lit : layer) {
        solver_.add(Lits{~reached, tested(lit)});
        clause.push_back(~lit);
      }
      if (is_step_) {
        solver_.add(clause);
      }
    }
    return entry->second;
  }

  [[nodiscard]] Classes split_by_model(const Classes& classes) const {
    Classes result;
    for (const Lits& members : classes) {
      std::array<Lits, 2> halves;
      for (const Lit lit : members) {
        halves.at(solver_.holds(tested(lit)) ? 0 : 1).push_back(lit);
      }
      for (Lits& half : halves) {
        if (half.size() > 1 || result.empty()) {
          result.push_back(std::move(half));
        }
      }
    }
    return result;
  }

  const Machine& machine_;
  bool is_step_;
  Solver solver_;
  std::map<Layer, std::pair<Lit, Lit>> selectors_;
  std::minstd_rand random_;  // the same sequence on every run
};

}  // namespace

std::optional<Layers> find_equivalences(const Machine& machine, std::uint64_t limit,
                                        const Budget& budget) {
  Refiner base(machine, false, budget);
  const std::optional<Lits> state = base.sample();
  if (!state) {
    return Layers{Layer{}};
  }
  Classes classes{*state};
  if (!base.refine(classes, limit) || !Refiner(machine, true, budget).refine(classes, limit)) {
    return std::nullopt;
  }
  return layers_of(classes);
}

}  // namespace stabcert
