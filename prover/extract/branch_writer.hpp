// Resolution along the branches of a tableau, which Definitions 11 and 22 of "Generating Schemata
// of Resolution Proofs" have in common. For each literal φ of the branch there is a clause φ ∨ X.
// Closure resolves φ ∨ X with ¬φ ∨ Y. In ∨ on φ₁ ∨ φ₂, the first branch takes the clause for its
// φ₁, and leaves a clause with φ₂, which the second branch takes.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert {

// A clause of the derivation in the making. Its literals are sorted.
struct BranchClause {
  ClauseId id{};
  Lits literals;
};

class BranchWriter {
 public:
  BranchWriter(const BranchWriter&) = delete;
  BranchWriter& operator=(const BranchWriter&) = delete;
  virtual ~BranchWriter() = default;

 protected:
  BranchWriter(const Tableau& tableau, const Budget& budget) : tableau(tableau), budget_(&budget) {}

  // Derives what is left of the branch's clauses once the node's subtableau is through. `depth`
  // counts the branches that wait for this one.
  BranchClause descend(NodeId id, std::size_t depth = 0);

  // The clause on which a ∨ or a split branches.
  virtual ClauseId disjunction(const Node& node) = 0;

  // Resolves two clauses, of which the first has the literal and the second its complement.
  virtual ClauseId closure(Lit lit, ClauseId with, ClauseId against) = 0;

  // The result of a branch that ends at this Purity node, or nothing if it is to go on.
  virtual std::optional<BranchClause> purity(const Node& node, std::size_t depth) = 0;

  const Tableau& tableau;
  std::map<Lit, BranchClause> branch;

 private:
  // The clauses that literals had before the branch replaced them.
  using Undo = std::vector<std::pair<Lit, std::optional<BranchClause>>>;

  void restore(Undo& undo, std::size_t length);

  const Budget* budget_;
};

}  // namespace stabcert
