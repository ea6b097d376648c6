#include "prover/ic3/lift.hpp"

#include <algorithm>

namespace stabcert {
namespace {

constexpr std::size_t max_pairs = 1000;  // of clauses, to try for one variable

// Whether every resolvent of the two sets of sorted clauses on the variable is a tautology.
bool are_blocked(const std::vector<Lits>& clauses, const std::vector<std::size_t>& positive,
                 const std::vector<std::size_t>& negative, std::size_t variable) {
  const auto clash = [&](std::size_t a, std::size_t b) {
    if (clauses[a].size() > clauses[b].size()) {
      std::swap(a, b);
    }
    return std::ranges::any_of(clauses[a], [&](Lit lit) {
      return lit.atom() != variable && std::ranges::binary_search(clauses[b], ~lit);
    });
  };
  return positive.size() * negative.size() <= max_pairs &&
         std::ranges::all_of(positive, [&](std::size_t a) {
           return std::ranges::all_of(negative, [&](std::size_t b) { return clash(a, b); });
         });
}

}  // namespace

// Gates are peeled off from the outputs, so a gate's clauses hold no gate that was peeled before.
Lifter::Lifter(const Machine& machine, const std::vector<Lits>& clauses)
    : clauses_(&clauses),
      size_(machine.size),
      gates_(2 * machine.variables),
      is_kept_(2 * machine.variables) {
  std::vector<std::vector<std::size_t>> occurrences(2 * machine.variables);
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    std::ranges::for_each(clauses[j], [&](Lit lit) { occurrences[lit.code()].push_back(j); });
  }
  std::vector<bool> peeled(clauses.size());
  std::vector<bool> waits(machine.variables);
  std::vector<std::size_t> queue;
  const auto schedule = [&](Lit lit) {
    if (lit.atom() >= size_ && !waits[lit.atom()]) {
      waits[lit.atom()] = true;
      queue.push_back(lit.atom());
    }
  };
  for (std::size_t variable = size_; variable < machine.variables; ++variable) {
    schedule({variable, false});
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Lit lit(queue[next], false);
    auto& positive = occurrences[lit.code()];
    auto& negative = occurrences[(~lit).code()];
    std::erase_if(positive, [&](std::size_t j) { return peeled[j]; });
    std::erase_if(negative, [&](std::size_t j) { return peeled[j]; });
    waits[lit.atom()] = are_blocked(clauses, positive, negative, lit.atom());
    if (waits[lit.atom()]) {
      gates_[lit.code()] = negative;
      gates_[(~lit).code()] = positive;
      positive.insert(positive.end(), negative.begin(), negative.end());
      for (const std::size_t j : positive) {
        peeled[j] = true;
        std::ranges::for_each(clauses[j], schedule);
      }
    }
  }
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    constraints_.insert(constraints_.end(), peeled[j] ? 0 : 1, j);
  }
}

void Lifter::keep(Lit lit) {
  if (!is_kept_[lit.code()]) {
    is_kept_[lit.code()] = true;
    kept_.push_back(lit);
  }
}

// By a literal that is kept already; or else by an input, by a gate, and last by the state.
void Lifter::satisfy(const Solver& solver, std::size_t clause) {
  const auto cost = [&](Lit lit) {
    return !solver.holds(lit)           ? 4
           : is_kept_[lit.code()]       ? 0
           : lit.atom() < size_         ? 3
           : gates_[lit.code()].empty() ? 1
                                        : 2;
  };
  work_ += (*clauses_)[clause].size();
  keep(std::ranges::min((*clauses_)[clause], {}, cost));
}

Layer Lifter::lift(const Solver& solver, const Lits& wanted) {
  std::ranges::for_each(wanted, [&](Lit lit) { keep(lit); });
  std::size_t justified = 0;
  for (std::size_t met = 0; justified < kept_.size() || met < constraints_.size();) {
    if (justified == kept_.size()) {
      satisfy(solver, constraints_[met++]);
      continue;
    }
    for (const std::size_t clause : gates_[kept_[justified++].code()]) {
      satisfy(solver, clause);
    }
  }
  Layer layer;
  for (const Lit lit : std::exchange(kept_, {})) {
    is_kept_[lit.code()] = false;
    if (lit.atom() < size_) {
      layer.push_back(lit);
    }
  }
  std::ranges::sort(layer);
  return layer;
}

}  // namespace stabcert
