#include "prover/ic3/unrolling.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_unrolled_literals = 12'000'000;  // a few hundred megabytes
constexpr std::uint64_t work_per_copied_literal = 4;

}  // namespace

Unrolling::Unrolling(const Machine& machine, const Budget& budget)
    : machine_(machine), solver_(budget), states_{0} {
  solver_.reserve(machine.size);
  copy(machine.base);
}

// The step goes between the last two states, and the other parts at the last. Each copy gets new
// variables for the part's own.
void Unrolling::copy(const std::vector<Lits>& clauses, std::optional<Lit> condition) {
  constexpr std::size_t unnamed = SIZE_MAX;
  std::vector<std::size_t> names(machine_.variables, unnamed);
  const std::size_t before = states_[states_.size() - (&clauses == &machine_.step ? 2 : 1)];
  for (std::size_t j = 0; j < machine_.size; ++j) {
    names[j] = before + j;
    names[machine_.size + j] = states_.back() + j;
  }
  std::size_t variables = solver_.variables();
  Lits renamed;
  for (const Lits& clause : clauses) {
    renamed.assign(condition ? 1 : 0, ~condition.value_or(Lit{}));
    for (const Lit lit : clause) {
      std::size_t& name = names[lit.atom()];
      name = name == unnamed ? variables++ : name;
      renamed.emplace_back(name, lit.negative());
    }
    solver_.add(renamed);
    literals_ += clause.size();
    copying_ += work_per_copied_literal * clause.size();
  }
  solver_.reserve(variables);
  literals_ += machine_.size + 1;
  copying_ += machine_.variables + 1;
}

std::optional<bool> Unrolling::has_run(std::size_t steps, std::uint64_t limit) {
  while (states_.size() <= steps) {
    if (work() > limit || literals_ > max_unrolled_literals) {
      return std::nullopt;
    }
    if (at_top_) {
      solver_.add(Lits{~*std::exchange(at_top_, std::nullopt)});
    }
    states_.push_back(solver_.variables());
    solver_.reserve(states_.back() + machine_.size);
    copy(machine_.step);
  }
  if (!at_top_) {
    at_top_ = Lit(solver_.new_variable(), false);
    copy(machine_.top, at_top_);
  }
  return solver_.solve_within(Lits{*at_top_}, limit - std::min(limit, copying_));
}

Trace Unrolling::trace() const {
  Trace trace;
  for (const std::size_t first : states_) {
    Lits& state = trace.states.emplace_back();
    for (std::size_t j = 0; j < machine_.size; ++j) {
      state.emplace_back(j, !solver_.holds({first + j, false}));
    }
  }
  return trace;
}

}  // namespace stabcert
