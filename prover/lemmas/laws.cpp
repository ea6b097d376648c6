// The part of FactSolver that knows numbers and equality. Arithmetic gives every index and term a
// value. Two atoms or terms whose indices and arguments come out equal must then agree, and where
// they do not, the law that says so is added.
#include <algorithm>

#include "prover/lemmas/fact_solver.hpp"

namespace stabcert::lemmas {
namespace {

// Several lemmas against one assignment save as many calls of the SAT solver.
constexpr int conflicts_at_once = 6;

// The simplex counts its work in larger units than we do.
constexpr std::uint64_t simplex_unit = 8;

}  // namespace

// A law that the solver has already is not added again. One of its literals becomes relevant, and
// the same assignment is tried once more.
bool FactSolver::has_model() {
  const std::size_t entries = entries_.size();
  const std::size_t splits = splits_.size();
  while (entries_.size() == entries && splits_.size() == splits && undefined_.empty()) {
    follow_marks();
    effort_->spend(5 * relevant_.size());
    if (breaks_transitivity() || breaks_arithmetic() || breaks_integers()) {
      return false;
    }
    const bool atoms_clash = breaks_atom_congruence();
    if (!breaks_term_congruence() && !atoms_clash) {
      return true;
    }
  }
  return false;
}

void FactSolver::enforce(Fact law) {
  const std::optional<std::size_t> entry = store(std::move(law));
  if (entry && *entry < solved_) {
    satisfy(*entry);
  }
}

// After each conflict its newest literal is set aside, so that the next one is another.
bool FactSolver::breaks_arithmetic() {
  std::vector<bool> counted = marks_;
  counted.resize(2 * atoms());
  for (int found = 0; found < conflicts_at_once; ++found) {
    const std::uint64_t before = effort_->spent();
    const auto lemma =
        values_.numbers().conflict([&](Lit lit) { return counted[lit.code()]; }, *effort_);
    effort_->spend(simplex_unit * (effort_->spent() - before));
    if (!lemma) {
      return found > 0;
    }
    const auto latest = [&](const Row& row) { return atoms_.find(row.hypothesis.atom).value(); };
    const Row& last = *std::ranges::max_element(lemma->rows, {}, latest);
    counted[Lit(latest(last), last.hypothesis.negative).code()] = false;
    store(fact_of(*lemma));
  }
  return true;
}

// s ≥ 0 ∨ s ≤ -1 needs no clause: the solver decides the new atom, and Farkas rounds its negation.
bool FactSolver::breaks_integers() {
  const std::uint64_t before = effort_->spent();
  const std::optional<Linear> sum = values_.numbers().split(*effort_);
  effort_->spend(simplex_unit * (effort_->spent() - before));
  if (sum) {
    effort_->spend(100 * atoms());
    split(need(library_->at_least_zero(vocabulary_.unflatten(*sum))));
  }
  return sum.has_value();
}

bool FactSolver::breaks_transitivity() {
  const std::vector<smt::Edge> broken = values_.join([&](Lit lit) {
    effort_->spend(is_relevant(lit) ? 40 : 0);
    return is_relevant(lit);
  });
  for (const smt::Edge& edge : broken) {
    store(fact_of(values_.transitivity(edge)));
  }
  return !broken.empty();
}

FactSolver::Address FactSolver::address_of(const Atom& head,
                                           std::span<const Linear> arguments) const {
  effort_->spend(20 + 10 * (head.indices.size() + arguments.size()));
  Address address{head.symbol, {}};
  for (const auto terms : {std::span(head.indices), arguments}) {
    for (const Linear& term : terms) {
      address.second.push_back(value(term));
    }
  }
  return address;
}

// x = y ∧ P(x) → P(y)
bool FactSolver::breaks_atom_congruence() {
  atoms_at_.clear();
  std::vector<std::pair<Lit, Lit>> clashes;
  for (const Lit lit : relevant_) {
    if (is_cell(lit)) {
      const Lit first =
          atoms_at_.try_emplace(address_of(atoms_.atoms()[lit.atom()]), lit).first->second;
      if (first.negative() != lit.negative()) {
        clashes.emplace_back(lit.negative() ? first : lit, lit.negative() ? lit : first);
      }
    }
  }
  for (const auto& [is_true, is_false] : clashes) {
    enforce(library_->same_atoms(literal(is_true).atom, literal(is_false).atom));
  }
  return !clashes.empty();
}

bool FactSolver::breaks_term_congruence() {
  terms_at_.clear();
  std::set<Variable> terms;
  for (const Lit lit : relevant_) {
    terms.insert(applications(lit).begin(), applications(lit).end());
  }
  std::vector<std::pair<Variable, Variable>> clashes;
  for (const Variable term : terms) {
    const smt::Applied& applied = *vocabulary_.application(term);
    const Variable first =
        terms_at_.try_emplace(address_of(applied.head, applied.arguments), term).first->second;
    if (value(first) != value(term)) {
      clashes.emplace_back(first, term);
    }
  }
  for (const auto& [one, other] : clashes) {
    equate(one, other);
  }
  return !clashes.empty();
}

// From f_x(s) to f_y(t) in two steps: to f_y(s) as x = y, and on to f_y(t) as s = t. Where s and t
// are counters, the first step does it all.
void FactSolver::equate(Variable one, Variable other) {
  effort_->spend(1000);
  const auto is_index = [](const Term& argument) { return argument.summands.empty(); };
  const Term start = vocabulary_.unflatten(one);
  const Term end = vocabulary_.unflatten(other);
  Term middle = start;
  Application& applied = middle.summands[0].application;
  const Application& target = end.summands[0].application;
  applied.head = target.head;
  const auto domain = vocabulary_.profile(target.head).domain;
  for (std::size_t j = 0; j < domain.size(); ++j) {
    if (is_index(applied.arguments[j]) && is_index(target.arguments[j]) && domain[j] != "Bool") {
      applied.arguments[j] = target.arguments[j];
    }
  }
  if (middle != start) {
    enforce(library_->same_terms(start, middle));
  }
  if (middle == end) {
    return;
  }
  const auto equality = [&](const Linear& left, const Linear& right) {
    return library_->equal(vocabulary_.unflatten(left), vocabulary_.unflatten(right));
  };
  enforce(fact_of(values_.congruence(library_->equal(middle, end), equality)));
}

}  // namespace stabcert::lemmas
