#pragma once

#include <functional>

#include "prover/base/budget.hpp"
#include "prover/clausal/part.hpp"

namespace stabcert {

// Writes one rule from the clauses of a part, each of which is fetched at most once.
class RuleBuilder {
 public:
  // The part must outlive the builder.
  explicit RuleBuilder(const Part& part, std::size_t premises = 0)
      : part_(&part), next_(premises) {}

  // Appends a step whose Lits are the part's, and returns the first clause that it yields.
  ClauseId add(Step step, std::size_t yields = 1);

  ClauseId clause(std::size_t position);

  // Copies what the goals rest on, and returns their numbers in the rule. A leaf's tag is the
  // position of a clause in the part; hypothesis(j) supplies the tag j places past the last.
  std::vector<ClauseId> copy(const Proof& proof, std::span<const ClauseId> goals,
                             const std::function<ClauseId(std::size_t)>& hypothesis = {});

  Rule finish(std::vector<Equation> where, std::vector<ClauseId> results) &&;

 private:
  Lit own(Lit lit);

  const Part* part_;
  std::size_t next_;
  Rule rule_;
  std::unordered_map<std::size_t, ClauseId> fetched_;
  std::vector<std::size_t> atoms_;  // by variable: its position in the rule, counted from 1
};

// The rule that derives these lines of a proof, whose leaves are all clauses of the part.
Rule rule_from(const Part& part, const Proof& proof, std::span<const ClauseId> goals,
               std::vector<Equation> where);

// A rule that derives the empty clause from the part, if its clauses are contradictory.
std::optional<Rule> refute(const Part& part, std::vector<Equation> where, const Budget& budget);

// A rule whose results are subsets of the goals, which must follow from the part.
Rule deduce(Part& part, const std::vector<Clause>& goals, std::vector<Equation> where,
            const Budget& budget);

}  // namespace stabcert
