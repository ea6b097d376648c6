#include "prover/clausal/deducer.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/sat/simplify.hpp"

namespace stabcert {

Deducer::Deducer(const Part& part, const std::vector<Lits>& hypotheses,
                 const std::vector<Lits>& goals, Proof& proof, const Budget& budget,
                 std::vector<std::size_t> splits)
    : proof_(&proof), splits_(std::move(splits)), solver_(budget, &proof) {
  std::vector<bool> frozen(part.atoms().size());
  for (const auto* clauses : {&hypotheses, &goals}) {
    for (const Lits& clause : *clauses) {
      for (const Lit lit : clause) {
        frozen[lit.atom()] = true;
      }
    }
  }
  for (const std::size_t variable : splits_) {
    frozen[variable] = true;
  }
  solver_.reserve(part.atoms().size());
  for (const auto& [literals, line] : simplify(part.clauses(), std::move(frozen), proof, budget)) {
    solver_.add(literals, line);
  }
  for (std::size_t j = 0; j < hypotheses.size(); ++j) {
    solver_.add(hypotheses[j], proof.leaf(part.clauses().size() + j));
  }
}

// If the solver splits in the order of a decision diagram, its learnt clauses remember the
// diagram's nodes, and the derivation is polynomial where splitting by activity does not end. But
// the advice may be bad, so the two orders take turns.
bool Deducer::has_model(const Lits& assumptions) {
  for (std::uint64_t turn = 10'000'000; !splits_.empty(); turn *= 2) {
    for (const bool advised : {true, false}) {
      solver_.decide_first(advised ? splits_ : std::vector<std::size_t>{});
      if (const std::optional<bool> answer =
              solver_.solve_within(assumptions, solver_.work() + (advised ? turn : turn / 16))) {
        return *answer;
      }
    }
  }
  return solver_.solve(assumptions);
}

std::optional<ClauseId> Deducer::try_derive(Lits goal) {
  if (!normalise(goal)) {
    return proof_->split(std::ranges::adjacent_find(goal, {}, &Lit::atom)->atom());
  }
  if (has_model(negated(std::move(goal)))) {
    return std::nullopt;
  }
  return solver_.core_line();
}

ClauseId Deducer::derive(Lits goal) {
  if (const std::optional<ClauseId> line = try_derive(std::move(goal))) {
    return *line;
  }
  throw std::logic_error("a clause that the search relied on does not follow");
}

std::vector<ClauseId> Deducer::derive_all(const std::vector<Lits>& goals) {
  return mapped(goals, [this](const Lits& goal) { return derive(goal); });
}

}  // namespace stabcert
