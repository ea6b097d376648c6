#include "prover/search/deducer.hpp"

#include <algorithm>

#include "prover/sat/simplify.hpp"

namespace stabcert {

Deducer::Deducer(const Part& part, const std::vector<Lits>& hypotheses,
                 const std::vector<Lits>& goals, Proof& proof, const Budget& budget)
    : proof_(&proof), solver_(budget, &proof) {
  std::vector<bool> frozen(part.atoms().size());
  for (const auto* clauses : {&hypotheses, &goals}) {
    for (const Lits& clause : *clauses) {
      for (const Lit lit : clause) {
        frozen[lit.atom()] = true;
      }
    }
  }
  solver_.reserve(part.atoms().size());
  for (const auto& [literals, line] : simplify(part.clauses(), std::move(frozen), proof, budget)) {
    solver_.add(literals, line);
  }
  for (std::size_t j = 0; j < hypotheses.size(); ++j) {
    solver_.add(hypotheses[j], proof.leaf(part.clauses().size() + j));
  }
}

std::optional<ClauseId> Deducer::try_derive(Lits goal) {
  if (!normalise(goal)) {
    return proof_->split(std::ranges::adjacent_find(goal, {}, &Lit::atom)->atom());
  }
  if (solver_.solve(negated(std::move(goal)))) {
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

}  // namespace stabcert
