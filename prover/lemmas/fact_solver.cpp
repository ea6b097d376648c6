#include "prover/lemmas/fact_solver.hpp"

#include <algorithm>
#include <random>

#include "prover/base/equations.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/model.hpp"

namespace stabcert::lemmas {
namespace {

// With its fact, an entry takes about a kilobyte.
constexpr std::size_t max_entries = 200'000;

}  // namespace

FactSolver::FactSolver(Library& library, Effort& effort, std::span<const Integer> values)
    : library_(&library),
      effort_(&effort),
      fixed_(values.begin(), values.end()),
      vocabulary_(library.schema(), fix_parameters(values), max_locals),
      values_(vocabulary_),
      solver_(effort.budget(), values.empty() ? &proof_ : nullptr) {
  for (std::size_t j = 0; j < library.schema().parameters.size(); ++j) {
    values_.watch(parameter(j));
  }
}

// Makes room for the latest atom.
void FactSolver::add_variable() {
  solver_.new_variable();
  applications_.emplace_back();
  owned_.resize(2 * atoms());
  defined_.resize(2 * atoms());
}

// Symbol 0 has no index, so with one it is an atom that no formula has.
Lit FactSolver::selector() {
  const Lit lit = atoms_.lit({{SymbolId{}, {std::ssize(applications_)}}});
  add_variable();
  return lit;
}

void FactSolver::read_atom(std::size_t variable) {
  owed_ += 100;
  if (seed_ != 0) {
    seed_ = static_cast<std::uint32_t>(std::minstd_rand(seed_)());
    solver_.prefer({variable, (seed_ >> 8U & 1U) != 0});
  }
  const Atom& atom = atoms_.atoms()[variable];
  if (const std::optional<smt::Sides> sides = vocabulary_.sides(atom)) {
    owed_ += 300;
    std::set<Variable> terms;
    vocabulary_.collect(sides->left, terms);
    vocabulary_.collect(sides->right, terms);
    std::ranges::copy_if(terms, std::back_inserter(applications_[variable]),
                         [&](Variable term) { return vocabulary_.application(term) != nullptr; });
    values_.add_atom(variable, atom, *sides);
  }
}

// The literal's number. Its definition is put off until define_pending.
Lit FactSolver::need(const Literal& literal) {
  const Lit lit = atoms_.lit(rewrite(literal, vocabulary_.where()));
  if (lit.atom() == applications_.size()) {
    add_variable();
    read_atom(lit.atom());
  }
  if (!defined_[lit.code()]) {
    defined_[lit.code()] = true;
    undefined_.push_back(lit);
  }
  return lit;
}

// With symbolic parameters, the cells are left to the caller, and the comparisons to arithmetic.
void FactSolver::define_pending() {
  while (true) {
    effort_->spend(std::exchange(owed_, 0));
    if (undefined_.empty()) {
      return;
    }
    const Lit next = undefined_.back();
    undefined_.pop_back();
    if (!fixed_.empty() || (!is_cell(next) && !means<Comparison>(symbol_of(next)))) {
      define(next);
    }
  }
}

void FactSolver::define(Lit lit) {
  const Atom atom = literal(lit).atom;
  const std::vector<AxiomId> definition = symbol_of(lit).definition;
  for (const AxiomId id : definition) {
    if (library_->schema()[id].clause.front().negative != lit.negative()) {
      // The clause starts with ¬name, for which store() would ask for the definition under the
      // other sign too. That is not wanted, so it counts as done for the moment.
      const bool known = defined_[(~lit).code()];
      defined_[(~lit).code()] = true;
      if (const auto entry = store(library_->axiom(id, atom.indices))) {
        owned_[lit.code()].push_back(*entry);
      }
      defined_[(~lit).code()] = known;
    }
  }
}

Lit FactSolver::lit(const Literal& literal) {
  const Lit result = need(literal);
  define_pending();
  return result;
}

void FactSolver::unfold(Lit lit) {
  define(lit);
  define_pending();
}

// Nothing if the fact is true anyway. Each condition of the guard becomes a comparison.
std::optional<std::size_t> FactSolver::store(Fact fact, std::optional<Lit> selector) {
  owed_ += 100 + 40 * (fact.clause.size() + fact.guard.size());
  Guard guard;
  for (const Linear& condition : fact.guard) {
    Linear normal = vocabulary_.normal(condition);
    if (!normal.is_constant()) {
      guard.push_back(std::move(normal));
    } else if (normal.constant < 0) {
      return std::nullopt;
    }
  }
  Lits lits;
  if (selector) {
    lits.push_back(~*selector);
  }
  for (const Linear& condition : guard) {
    const std::size_t known = atoms();
    lits.push_back(need(~library_->at_least_zero(condition)));
    if (atoms() > known) {
      solver_.prefer(~lits.back());
    }
  }
  for (const Literal& literal : fact.clause) {
    lits.push_back(need(literal));
  }
  Lits sorted = lits;
  if (!normalise(sorted)) {
    return std::nullopt;
  }
  const auto [known, is_new] = by_clause_.try_emplace(sorted, entries_.size());
  if (is_new) {
    if (entries_.size() >= max_entries) {
      throw Abandoned();
    }
    entries_.push_back({std::move(fact), std::move(lits), selector});
  }
  return known->second;
}

void FactSolver::add(Fact fact, std::optional<Lit> owner, std::optional<Lit> selector) {
  if (const auto entry = store(std::move(fact), selector)) {
    (owner ? owned_[owner->code()] : asserted_).push_back(*entry);
  }
  define_pending();
}

void FactSolver::mark(Lit lit) {
  if (!marks_[lit.code()]) {
    marks_[lit.code()] = true;
    relevant_.push_back(lit);
  }
}

void FactSolver::satisfy(std::size_t entry) {
  const Lits& lits = entries_[entry].lits;
  if (std::ranges::none_of(lits, [&](Lit lit) { return marks_[lit.code()]; })) {
    mark(*std::ranges::find_if(lits, [&](Lit lit) { return holds(lit); }));
  }
}

void FactSolver::follow_marks() {
  for (; followed_ < relevant_.size(); ++followed_) {
    for (const std::size_t entry : owned_[relevant_[followed_].code()]) {
      satisfy(entry);
    }
  }
}

bool FactSolver::solve(const Lits& assumptions) {
  do {
    define_pending();
    for (; solved_ < entries_.size(); ++solved_) {
      solver_.add(entries_[solved_].lits, proof_.leaf(solved_));
    }
    if (!solve_counted(solver_, assumptions, *effort_, 50 + atoms() + asserted_.size())) {
      return false;
    }
    marks_.assign(2 * atoms(), false);
    relevant_.clear();
    followed_ = 0;
    for (const Lit lit : assumptions) {
      mark(lit);
    }
    for (const std::size_t entry : asserted_) {
      follow_marks();
      satisfy(entry);
    }
    for (const Lit lit : splits_) {
      mark(holds(lit) ? lit : ~lit);
    }
    follow_marks();
    needed_ = relevant_.size();
  } while (!has_model());
  return true;
}

std::vector<std::pair<Fact, std::optional<Lit>>> FactSolver::facts_used() const {
  std::vector<std::pair<Fact, std::optional<Lit>>> facts;
  const ClauseId goal = solver_.core_line();
  for (const ClauseId line : proof_.cone({&goal, 1})) {
    if (proof_.is_leaf(line)) {
      const Entry& entry = entries_[proof_.tag(line)];
      facts.emplace_back(entry.fact, entry.selector);
    }
  }
  return facts;
}

}  // namespace stabcert::lemmas
