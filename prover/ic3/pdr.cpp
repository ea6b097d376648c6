#include "prover/ic3/pdr.hpp"

#include <algorithm>

namespace stabcert {
namespace {

constexpr std::size_t max_temporaries = 1000;  // spent activation variables before a rebuild
constexpr unsigned max_obstacles = 3;          // blocked for the sake of one dropped literal
constexpr unsigned max_failures = 3;           // literals in a row that could not be dropped

Lits with(Lits literals, Lit lit) {
  literals.push_back(lit);
  return literals;
}

}  // namespace

Pdr::Pdr(const Machine& machine, const Budget& budget)
    : machine_(machine),
      budget_(budget),
      base_(budget),
      step_(budget),
      top_(budget),
      into_layer_(machine, machine.step),
      into_top_(machine, machine.top),
      levels_(1),
      activity_(machine.size),
      at_base_(2 * machine.size) {
  for (const Lits& clause : machine.base) {
    base_.add(clause);
    if (clause.size() == 1 && clause[0].atom() < machine.size) {
      at_base_[(~clause[0]).code()] = 1;
    }
  }
  rebuild();
}

// Assuming active(f) switches on level f and, through it, all later ones.
void Pdr::rebuild() {
  spent_ += step_.work() + top_.work();
  step_ = Solver(budget_);
  top_ = Solver(budget_);
  room_ = 2 * levels_.size() + 8;
  first_temporary_ = machine_.variables + room_;
  step_.reserve(first_temporary_);
  std::ranges::for_each(machine_.step, [&](const Lits& clause) { step_.add(clause); });
  std::ranges::for_each(machine_.top, [&](const Lits& clause) { top_.add(clause); });
  for (Solver* solver : {&step_, &top_}) {
    for (const Lits& clause : machine_.base) {
      solver->add(with(clause, ~active(0)));
    }
    for (std::size_t level = 1; level + 1 < levels_.size(); ++level) {
      solver->add(Lits{~active(level), active(level + 1)});
    }
  }
  for (std::size_t level = 1; level < levels_.size(); ++level) {
    std::ranges::for_each(levels_[level], [&](const Layer& layer) { post(layer, level); });
  }
}

void Pdr::open_level() {
  levels_.emplace_back();
  if (levels_.size() > room_) {
    rebuild();
  } else if (last() > 1) {
    step_.add(Lits{~active(last() - 1), active(last())});
  }
  top_.add(Lits{~active(last() - 1)});
}

void Pdr::post(const Layer& layer, std::size_t level) {
  const Lits clause = with(negated(layer), ~active(level));
  step_.add(clause);
  if (level == last()) {
    top_.add(clause);
  }
}

bool Pdr::ask(Solver& solver, const Lits& assumptions) const {
  const std::uint64_t left = hard_limit_ - std::min(hard_limit_, work());
  if (const std::optional<bool> answer = solver.solve_within(assumptions, solver.work() + left)) {
    return *answer;
  }
  throw Suspended{};
}

bool Pdr::meets_base(const Layer& layer) {
  return std::ranges::none_of(layer, [&](Lit lit) { return at_base_[lit.code()] != 0; }) &&
         ask(base_, layer);
}

// Whether no state of the level outside the layer leads into it. If so, the layer, which does not
// meet `base`, shrinks to a core that does not either.
bool Pdr::is_inductive(Layer& layer, std::size_t level) {
  if (step_.variables() > first_temporary_ + max_temporaries) {
    rebuild();
  }
  if (step_.variables() > first_temporary_) {
    step_.add(Lits{Lit(step_.variables() - 1, true)});
  }
  const Lit outside(step_.new_variable(), false);
  step_.add(with(negated(layer), ~outside));
  assumptions_ = machine_.next(layer);
  std::ranges::stable_sort(assumptions_, std::greater{},
                           [&](Lit lit) { return activity_[lit.atom() - machine_.size]; });
  assumptions_.insert(assumptions_.begin(), {active(level), outside});
  if (ask(step_, assumptions_)) {
    return false;
  }
  Layer core;
  for (const Lit lit : step_.core()) {
    if (lit.atom() < machine_.variables) {
      core.emplace_back(lit.atom() - machine_.size, lit.negative());
    }
  }
  if (meets_base(core)) {
    const auto fails = std::ranges::find_if(layer, [&](Lit lit) { return at_base_[lit.code()]; });
    if (fails != layer.end()) {
      core.push_back(*fails);
    } else if (!ask(base_, layer)) {
      core.insert(core.end(), base_.core().begin(), base_.core().end());
    }
  }
  normalise(core);
  layer = std::move(core);
  return true;
}

// Looks for an inductive part of the layer that has the `needed` literals. A state that stands in
// the way is itself blocked where it can be (Hassan, Bradley and Somenzi, "Better Generalization
// in IC3").
bool Pdr::down(Layer& layer, std::size_t level, const Lits& needed, unsigned depth) {
  for (unsigned obstacles = 0; !meets_base(layer);) {
    if (is_inductive(layer, level - 1)) {
      return true;
    }
    if (depth > 0) {
      return false;
    }
    const Layer states = into_layer_.lift(step_, machine_.next(layer));
    Layer obstacle = states;
    if (obstacles < max_obstacles && level > 1 && !meets_base(obstacle) &&
        is_inductive(obstacle, level - 2)) {
      ++obstacles;
      generalise(obstacle, level - 1, depth + 1);
      push_and_keep(std::move(obstacle), level - 1);
      continue;
    }
    obstacles = 0;
    const auto differs = [&](Lit lit) { return !std::ranges::binary_search(states, lit); };
    if (std::ranges::any_of(needed, differs)) {
      return false;
    }
    std::erase_if(layer, differs);
  }
  return false;
}

void Pdr::generalise(Layer& layer, std::size_t level, unsigned depth) {
  Lits order = layer;
  std::ranges::stable_sort(order, {}, [&](Lit lit) { return activity_[lit.atom()]; });
  Lits needed;
  unsigned failures = 0;
  for (const Lit lit : order) {
    Layer smaller = layer;
    if (std::erase(smaller, lit) == 0) {
      continue;
    }
    if (down(smaller, level, needed, depth)) {
      layer = std::move(smaller);
      failures = 0;
    } else if (needed.push_back(lit); ++failures == max_failures) {
      return;
    }
  }
}

void Pdr::keep(Layer layer, std::size_t level) {
  for (std::size_t earlier = 1; earlier <= level; ++earlier) {
    spent_ += levels_[earlier].size();
    std::erase_if(levels_[earlier],
                  [&](const Layer& other) { return std::ranges::includes(other, layer); });
  }
  post(layer, level);
  levels_[level].push_back(std::move(layer));
}

std::size_t Pdr::push_and_keep(Layer layer, std::size_t level) {
  while (level < last() && is_inductive(layer, level)) {
    ++level;
  }
  for (const Lit lit : layer) {
    ++activity_[lit.atom()];
  }
  keep(std::move(layer), level);
  return level;
}

// Treats the newest obligation. None is moved to a later level, so a trace is a shortest one.
std::optional<Trace> Pdr::discharge() {
  const std::size_t level = obligations_.back().level;
  Layer layer = obligations_.back().states;
  if (level == 0) {
    Trace trace;
    for (; !obligations_.empty(); obligations_.pop_back()) {
      trace.states.push_back(std::move(obligations_.back().states));
    }
    return trace;
  }
  if (is_inductive(layer, level - 1)) {
    generalise(layer, level, 0);
    push_and_keep(std::move(layer), level);
    obligations_.pop_back();
  } else {
    obligations_.push_back({into_layer_.lift(step_, machine_.next(layer)), level - 1});
  }
  return std::nullopt;
}

// Moves layers to later levels. A level that keeps none of its own is closed under the step.
std::optional<Layers> Pdr::propagate() {
  for (std::size_t level = 1; level < last(); ++level) {
    for (const Layer& layer : Layers(levels_[level])) {
      assumptions_ = machine_.next(layer);
      assumptions_.insert(assumptions_.begin(), active(level));
      if (std::ranges::find(levels_[level], layer) != levels_[level].end() &&
          !ask(step_, assumptions_)) {
        keep(layer, level + 1);
      }
    }
    if (levels_[level].empty()) {
      Layers layers;
      for (const Layers& later : std::span(levels_).subspan(level)) {
        layers.insert(layers.end(), later.begin(), later.end());
      }
      return layers;
    }
  }
  return std::nullopt;
}

std::optional<std::variant<Layers, Trace>> Pdr::run(std::uint64_t limit) {
  hard_limit_ = 2 * limit;
  try {
    return search(limit);
  } catch (const Suspended&) {
    return std::nullopt;
  }
}

std::optional<std::variant<Layers, Trace>> Pdr::search(std::uint64_t limit) {
  while (work() < limit) {
    if (!obligations_.empty()) {
      if (std::optional<Trace> trace = discharge()) {
        return *std::move(trace);
      }
    } else if (ask(top_, Lits{active(last())})) {
      obligations_.push_back({into_top_.lift(top_, {}), last()});
    } else {
      open_level();
      budget_.report("level " + std::to_string(last()));
      if (std::optional<Layers> layers = propagate()) {
        return *std::move(layers);
      }
    }
  }
  return std::nullopt;
}

}  // namespace stabcert
