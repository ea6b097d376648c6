#include "prover/extract/branch_writer.hpp"

#include <algorithm>
#include <utility>

namespace stabcert {

// The last branch of a ∨ gives the result of all, so the loop goes on with it and does not recurse.
BranchClause BranchWriter::descend(NodeId id, std::size_t depth) {
  budget_->poll();
  Undo undo;
  std::optional<BranchClause> result;
  while (!result) {
    const Node& node = tableau[id];
    if (node.rule == Expansion::closure) {
      const Lit lit = node.literals[0];
      const BranchClause& with = branch.at(lit);
      const BranchClause& against = branch.at(~lit);
      result = {closure(lit, with.id, against.id),
                resolvent(with.literals, against.literals, ~lit)};
    } else if (node.rule == Expansion::disjunction || node.rule == Expansion::split) {
      result = {disjunction(node), node.literals};
      normalise(result->literals);
      for (std::size_t j = 0; j < node.children.size(); ++j) {
        const Lit lit = node.literals[j];
        // If an earlier branch did not use its literal, its result has lost this one as well.
        if (!std::ranges::binary_search(result->literals, lit)) {
          continue;
        }
        const auto known = branch.find(lit);
        undo.emplace_back(lit, known == branch.end() ? std::nullopt : std::optional(known->second));
        branch[lit] = *std::exchange(result, std::nullopt);
        if (j + 1 == node.children.size()) {
          id = node.children[j];
        } else {
          result = descend(node.children[j], depth + 1);
          restore(undo, undo.size() - 1);
        }
      }
    } else {
      result = node.rule == Expansion::purity ? purity(node, depth) : std::nullopt;
      id = node.children[0];
    }
  }
  restore(undo, 0);
  return *std::move(result);
}

void BranchWriter::restore(Undo& undo, std::size_t length) {
  for (; undo.size() > length; undo.pop_back()) {
    auto& [lit, earlier] = undo.back();
    if (earlier) {
      branch[lit] = *std::move(earlier);
    } else {
      branch.erase(lit);
    }
  }
}

}  // namespace stabcert
