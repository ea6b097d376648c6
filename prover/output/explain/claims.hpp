// What the Δ-symbols of a refutation claim, whatever its construction. A δ derives p_k; a ν
// derives X from the premise ¬p_k ∨ X; a γ refutes the premise ¬p_k. All three claim p_k.
#pragma once

#include <set>

#include "prover/core/origins.hpp"
#include "prover/output/cases.hpp"

namespace stabcert::explanation {

// A clause that stands for several of a list, as the one literal p ↔ q does for ¬p ∨ q and p ∨ ¬q.
struct Merged {
  Clause clause;
  std::vector<std::size_t> members;
};

// Joins the clauses that together are an equivalence, a parity or an equation. It adds names to
// the schema, without their definitions.
std::vector<Merged> merge_clauses(Schema& schema, const std::vector<Clause>& clauses);

// One formula of a claim, and the conclusions of symbols that it stands for.
struct ClaimPart {
  Clause clause;
  std::vector<std::pair<DeltaId, std::size_t>> conclusions;
};

// What is proved for all arguments that meet a guard, by the same cases.
struct Claim {
  DeltaId first{};  // of its symbols
  std::size_t arity = 0;
  Guard guard;
  std::vector<ClaimPart> parts;
};

// How the explanation treats a symbol.
enum class Role : std::uint8_t {
  claim,        // it is stated and proved
  passage,      // it has one rule and is no induction, so its reasons count as its caller's
  evident,      // it is short and true of any schema, such as that ⋀ holds at an index in its range
  restatement,  // it is one axiom of the text, with its guard among its literals
};

struct PartId {
  std::size_t claim = 0;
  std::size_t part = 0;
  auto operator<=>(const PartId&) const = default;
};

class Claims {
 public:
  // The refutation has been checked. Both must outlive this.
  Claims(const Schema& schema, const Refutation& refutation);

  [[nodiscard]] Schema& schema() { return schema_; }  // with the names that the claims need
  [[nodiscard]] const Refutation& refutation() const { return *refutation_; }
  [[nodiscard]] const Origins& origins() const { return origins_; }
  [[nodiscard]] const DeltaSymbol& symbol(DeltaId id) const {
    return refutation_->symbols[number(id)];
  }

  // The symbol whose rules give the contradiction: the entry, or one that it only hands on to.
  [[nodiscard]] DeltaId goal() const { return goal_; }

  // A claim comes after those on which it rests, unless they also rest on it.
  [[nodiscard]] const std::vector<Claim>& all() const { return claims_; }
  [[nodiscard]] const ClaimPart& operator[](PartId id) const {
    return claims_[id.claim].parts[id.part];
  }

  [[nodiscard]] Role role(DeltaId id) const { return roles_[number(id)]; }
  [[nodiscard]] const std::vector<Pattern>& cases(DeltaId id) const { return cases_[number(id)]; }

  // The axiom of a symbol with the role `restatement`.
  [[nodiscard]] AxiomId restated(DeltaId id) const { return restated_.at(id); }

  // Where a conclusion of a symbol with the role `claim` is stated.
  [[nodiscard]] PartId part_of(DeltaId id, std::size_t conclusion) const {
    return places_[number(id)][conclusion];
  }

  // Formulas that the text asserts and that contracts carry along as conditions, as those of the
  // unrestricted calculus do. No claim repeats them.
  [[nodiscard]] const std::set<Literal>& asserted() const { return asserted_; }

  // Whether it is one of those and a conjunction, so that its operands are told in its place.
  [[nodiscard]] bool is_taken_apart(const Literal& literal) const;

 private:
  void find_asserted();
  void assign_roles();
  void gather_claims();
  Clause as_clause(const Contract& contract, const Conclusion& conclusion);
  [[nodiscard]] bool is_evident(const Guard& guard, const Clause& clause) const;
  void demote_bookkeeping(DeltaId id);
  [[nodiscard]] std::vector<DeltaId> callees_first() const;

  Schema schema_;
  const Refutation* refutation_;
  Origins origins_;
  DeltaId goal_{};
  std::set<Literal> asserted_;
  std::vector<std::vector<Pattern>> cases_;
  std::vector<std::vector<Clause>> claimed_;  // by symbol and conclusion
  std::vector<Role> roles_;
  std::map<DeltaId, AxiomId> restated_;
  std::vector<Claim> claims_;
  std::vector<std::vector<PartId>> places_;
};

}  // namespace stabcert::explanation
