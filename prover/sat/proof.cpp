#include "prover/sat/proof.hpp"

#include <algorithm>

namespace stabcert {

bool normalise(Lits& clause) {
  std::ranges::sort(clause);
  clause.erase(std::ranges::unique(clause).begin(), clause.end());
  return std::ranges::adjacent_find(clause, {}, &Lit::atom) == clause.end();
}

Lits negated(Lits literals) {
  for (Lit& lit : literals) {
    lit = ~lit;
  }
  return literals;
}

Lits resolvent(const Lits& first, const Lits& second, Lit pivot) {
  Lits result;
  result.reserve(first.size() + second.size());
  std::ranges::remove_copy(first, std::back_inserter(result), ~pivot);
  std::ranges::remove_copy(second, std::back_inserter(result), pivot);
  normalise(result);
  return result;
}

std::vector<ClauseId> Proof::cone(std::span<const ClauseId> goals) const {
  std::vector<bool> seen;
  return cone(goals, seen);
}

std::vector<ClauseId> Proof::cone(std::span<const ClauseId> goals, std::vector<bool>& seen) const {
  seen.resize(size());
  std::vector<ClauseId> found;
  const auto visit = [&](ClauseId id) {
    if (!seen[number(id)]) {
      seen[number(id)] = true;
      found.push_back(id);
    }
  };
  std::ranges::for_each(goals, visit);
  for (std::size_t next = 0; next < found.size(); ++next) {
    const ClauseId id = found[next];
    if (!is_leaf(id)) {
      visit(first(id));
      for (const Link& link : links(id)) {
        visit(link.clause);
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace stabcert
