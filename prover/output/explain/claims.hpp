// What the Δ-symbols of a refutation claim, whatever its construction. A contract with premises,
// φ ∨ X and ψ ⊢ X, says what one without them says by the conclusion ¬φ ∨ ¬ψ.
#pragma once

#include <set>

#include "prover/output/show/cases.hpp"

namespace stabcert::explanation {

// A clause that stands for several of a list, as the one literal p ↔ q does for ¬p ∨ q and p ∨ ¬q.
struct Merged {
  Clause clause;
  std::vector<std::size_t> members;
};

// Joins the clauses that together are an equivalence, a parity or an equation. It adds names to
// the schema, without their definitions.
std::vector<Merged> merge_clauses(Schema& schema, const std::vector<Clause>& clauses);

// One formula of a claim: some conclusions of a symbol.
struct ClaimPart {
  DeltaId symbol{};
  Merged merged;
};

// What is proved for all arguments that meet a guard, by the same cases.
struct Claim {
  std::size_t arity = 0;
  Guard guard;
  std::vector<ClaimPart> parts;
};

// How the explanation treats a symbol.
enum class Role : std::uint8_t {
  claim,    // it is stated and proved
  passage,  // it has one rule and is no induction, so its reasons count as its caller's
  evident,  // it says that ⋀ holds at an index in its range, or over a shorter range
};

struct PartId {
  std::size_t claim = 0;
  std::size_t part = 0;
  auto operator<=>(const PartId&) const = default;
};

class Claims {
 public:
  // The refutation has been checked. It must outlive this.
  Claims(Schema schema, const Refutation& refutation);

  [[nodiscard]] Schema& schema() { return schema_; }  // with the names that the claims need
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

  // Where a conclusion of a symbol with the role `claim` is stated.
  [[nodiscard]] PartId part_of(DeltaId id, std::size_t conclusion) const {
    return places_[number(id)][conclusion];
  }

  // The formulas that the refutation takes from the whole text by the definition of ∧, as the
  // unrestricted calculus does. No claim repeats them as conditions.
  [[nodiscard]] const std::set<Literal>& asserted() const { return asserted_; }

  // Whether it is one of those, and is taken apart further.
  [[nodiscard]] bool is_taken_apart(const Literal& literal) const;

 private:
  void find_asserted();
  Clause statement(const Contract& contract, const Conclusion& conclusion);
  [[nodiscard]] bool is_evident(const Guard& guard, const Clause& clause) const;
  [[nodiscard]] std::vector<DeltaId> callees_first() const;

  Schema schema_;
  const Refutation* refutation_;
  DeltaId goal_{};
  std::set<Literal> asserted_;
  std::vector<std::vector<Pattern>> cases_;
  std::vector<Role> roles_;
  std::vector<Claim> claims_;
  std::vector<std::vector<PartId>> places_;
};

}  // namespace stabcert::explanation
