#include "prover/smt/part_solver.hpp"

#include <algorithm>

#include "prover/base/text.hpp"

namespace stabcert::smt {
namespace {

constexpr std::size_t hypothesis_tag = SIZE_MAX;
constexpr std::uint64_t solver_work_per_unit = 8;

}  // namespace

void copy_clause(const Part& from, std::size_t position, Part& to) {
  const auto literal = [&](Lit lit) { return from.literal(lit); };
  to.add(mapped(from.clauses()[position], literal), from.source(position));
}

PartSolver::PartSolver(const Part& part, Vocabulary& vocabulary, Guard facts, Effort& effort)
    : draft_(part),
      given_(part.clauses().size()),
      effort_(effort),
      lemmas_(draft_, vocabulary, std::move(facts), effort),
      solver_(effort.budget(), &proof_) {}

Lit PartSolver::lit(const Literal& literal) {
  const std::size_t known = draft_.atoms().size();
  const Lit result = draft_.lit(literal);
  if (result.atom() == known) {
    optional_.resize(known);
    optional_.push_back(true);
    lemmas_.read_new_atoms();
  }
  return result;
}

// Symbol 0 has no index, so with one it is an atom that nothing else can name.
Lit PartSolver::new_switch() {
  return draft_.lit({{SymbolId{}, {std::ssize(draft_.atoms())}}});
}

void PartSolver::add_hypothesis(Lits clause) {
  if (normalise(clause)) {
    solver_.add(clause, proof_.leaf(hypothesis_tag));
    hypotheses_.push_back(std::move(clause));
  }
}

// The solver gives no value to an atom that is in no clause yet.
bool PartSolver::holds(Lit lit) const {
  return solver_.holds({lit.atom(), false}) != lit.negative();
}

void PartSolver::add_new_clauses() {
  optional_.resize(draft_.atoms().size());
  for (; added_ < draft_.clauses().size(); ++added_) {
    solver_.add(draft_.clauses()[added_], proof_.leaf(added_));
    if (!std::holds_alternative<Farkas>(draft_.source(added_).step)) {
      for (const Lit lit : draft_.clauses()[added_]) {
        optional_[lit.atom()] = false;
      }
    }
  }
  for (const std::size_t atom : lemmas_.take_splits()) {
    optional_[atom] = false;
  }
}

// The atoms whose values the theory need not explain: the optional ones, except those that are
// assumed, and except one true literal of each hypothesis.
std::vector<bool> PartSolver::ignored(const Lits& assumptions) {
  std::vector<bool> result = optional_;
  for (const Lit lit : assumptions) {
    result[lit.atom()] = false;
  }
  const auto is_true = [&](Lit lit) { return holds(lit); };
  for (const Lits& clause : hypotheses_) {
    if (std::ranges::none_of(clause, [&](Lit lit) { return holds(lit) && !result[lit.atom()]; })) {
      result[std::ranges::find_if(clause, is_true)->atom()] = false;
    }
  }
  effort_.spend(1 + hypotheses_.size() / solver_work_per_unit);
  return result;
}

bool PartSolver::solve(Lits assumptions) {
  if (!normalise(assumptions)) {
    const Lit clash = *std::ranges::adjacent_find(assumptions, {}, &Lit::atom);
    core_ = {clash, ~clash};
    return false;
  }
  while (true) {
    add_new_clauses();
    const std::uint64_t before = solver_.work();
    const std::uint64_t most = std::min<std::uint64_t>(effort_.left(), UINT32_MAX) + 1;
    const auto open = solver_.solve_within(assumptions, before + most * solver_work_per_unit);
    effort_.spend((solver_.work() - before) / solver_work_per_unit);
    if (open == false) {
      refutations_.push_back(solver_.core_line());
      core_ = solver_.core();
      return false;
    }
    if (open) {
      const std::vector<bool> unseen = ignored(assumptions);
      if (!lemmas_.exclude([&](Lit lit) { return holds(lit) && !unseen[lit.atom()]; })) {
        return true;
      }
    }
  }
}

void PartSolver::copy_lemmas(Part& part) const {
  for (const ClauseId line : proof_.cone(refutations_)) {
    if (proof_.is_leaf(line) && proof_.tag(line) >= given_ && proof_.tag(line) != hypothesis_tag) {
      copy_clause(draft_, proof_.tag(line), part);
    }
  }
}

}  // namespace stabcert::smt
