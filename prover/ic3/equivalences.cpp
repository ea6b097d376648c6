#include "prover/ic3/equivalences.hpp"

#include <algorithm>
#include <map>
#include <random>

#include "prover/sat/solver.hpp"

namespace stabcert {
namespace {

constexpr std::uint64_t work_per_layer = 30;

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
    for (bool is_split = true; is_split;) {
      const Layers layers = layers_of(classes);
      // The solver does not count what it takes to set a round up, and there can be thousands.
      limit -= std::min(limit, work_per_layer * layers.size() + machine_.variables);
      const Lit outside(solver_.new_variable(), false);  // the earlier state is in no layer
      for (std::size_t j = 0; is_step_ && j < layers.size(); ++j) {
        solver_.add(Lits{~outside, excluded(layers[j])});
      }
      // Random phases make one model split many classes.
      for (std::size_t j = 0; j < machine_.variables; ++j) {
        solver_.prefer({j, random_() % 2 == 0});
      }
      // The constants come first: one that fails is found without proving any equivalence.
      is_split = false;
      for (std::size_t j = 0; j < layers.size() && !is_split; ++j) {
        Lits assumptions{outside};
        for (const Lit lit : layers[j]) {
          assumptions.push_back(tested(lit));
        }
        const std::optional<bool> is_reached = solver_.solve_within(assumptions, limit);
        if (!is_reached) {
          return false;
        }
        is_split = *is_reached;
      }
      if (is_split) {
        classes = split_by_model(classes);
      }
      solver_.add(Lits{~outside});
    }
    return true;
  }

 private:
  [[nodiscard]] Lit tested(Lit lit) const { return is_step_ ? machine_.next(lit) : lit; }

  // A literal that keeps the earlier state out of the layer. What is learnt from it stays valid
  // when other layers are given up.
  Lit excluded(const Layer& layer) {
    const auto [entry, is_new] = selectors_.try_emplace(layer);
    if (is_new) {
      entry->second = {solver_.new_variable(), false};
      Lits clause = negated(layer);
      clause.push_back(~entry->second);
      solver_.add(clause);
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
  std::map<Layer, Lit> selectors_;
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
