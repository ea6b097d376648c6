// The clauses of one rule, as they are written. A certificate has no resolvents, so whoever writes
// a rule computes them step by step.
#pragma once

#include "prover/output/show/rule_text.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

class RuleClauses {
 public:
  // φ ∨ X ∨ Y. The literals keep the order in which they came.
  struct DeltaClause {
    Lits literals;
    std::set<std::size_t> variables;  // by premise
    bool listed = false;              // whether the derivation has shown it yet
  };

  RuleClauses(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern);

  [[nodiscard]] Math indexed(const Math& name) const;  // ν_k

  // With its premises as arguments, if it has Δ-variables. Without, the premises are the same at
  // every call, and the contract has them.
  [[nodiscard]] Math left(const Math& name) const;

  [[nodiscard]] std::vector<DeltaClause> premises() const;
  std::vector<DeltaClause> conclusions();
  [[nodiscard]] std::vector<Math> texts(const std::vector<DeltaClause>& clauses) const;
  [[nodiscard]] Math condition(const Guard& conditions) const;

 protected:
  // A rule's resolvents are all listed until they have had so many literals; from then on, only the
  // last of each chain. Those of one chain can be quadratic in its length.
  static constexpr std::size_t max_intermediate_literals = 200'000;

  Lit lit(const Literal& literal);
  Lit lit(Lit in_table);
  DeltaClause stated(const Clause& clause, std::span<const Linear> arguments);

  // The clause so far, which has ~pivot, becomes its resolvent with the other.
  static void resolve(DeltaClause& clause, DeltaClause other, Lit pivot);

  // The conclusions of a call, with the rest of each given clause for its Δ-variable.
  std::vector<DeltaClause> yielded(const Call& call);

  [[nodiscard]] Math callee(const Call& call) const;  // ν_{k-1}
  [[nodiscard]] std::vector<Math> disjuncts(const DeltaClause& clause) const;
  [[nodiscard]] Math as_operand(const DeltaClause& clause) const;
  [[nodiscard]] Math arguments(const std::vector<DeltaClause>& clauses) const;
  DeltaClause& at(ClauseId id) { return clauses_[number(id)]; }

  const Vocabulary* vocabulary_;
  const DeltaSymbol* symbol_;
  const Pattern* pattern_;
  std::vector<DeltaClause> clauses_;  // the premises, and what the steps so far have yielded
  std::vector<Math> spellings_;       // by literal
  std::vector<bool> is_defined_;      // by atom
  std::set<Lit> unwritten_;           // see Vocabulary::normalised

 private:
  static void merge(DeltaClause& clause, const DeltaClause& other);
  [[nodiscard]] Math variable(std::size_t premise) const;
  [[nodiscard]] Math indices(const std::vector<Linear>& expressions) const;
  [[nodiscard]] Math spelling(const Literal& literal) const;

  Notation notation_;
  std::optional<explanation::Wording> wording_;
  std::map<Atom, std::size_t> atoms_;
  std::map<std::size_t, std::size_t> variables_;  // the position of each open premise among them
};

}  // namespace stabcert
