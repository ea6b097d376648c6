// Runs the steps of a rule through the kernel. This is the part that both checks share; they differ
// in which atoms they take for the same, and in how they establish conditions.
#pragma once

#include "checker/derivation.hpp"
#include "checker/lemma.hpp"

namespace stabcert {

// Where ground atoms coincide, a link can lose its pivot. Between symbolic atoms it must not, or
// the check of all n would accept steps that the check of one n could not follow.
enum class Pivots : std::uint8_t { required, may_vanish };

class Replay {
 public:
  // What is passed by reference must outlive the object.
  Replay(const Schema& schema, const Refutation& refutation, const Normal& normal, Work& work,
         Pivots pivots)
      : schema_(&schema),
        refutation_(&refutation),
        normal_(&normal),
        work_(&work),
        pivots_(pivots) {}

  // Returns if the conclusions follow from the premises, the cited axioms and the callees'
  // contracts. same[a] is the atom that stands for a, and for all with the same normal form.
  void run(const Derivation& derivation, std::span<const std::size_t> same);

  [[nodiscard]] std::uint64_t resolutions() const { return resolutions_; }

 private:
  void take(const Chain& chain);
  void take(const Call& call);
  template <typename Leaf>
  void take(const Leaf& leaf);
  void conclude(const Conclusion& conclusion, ClauseId result);

  [[nodiscard]] Lit identified(Lit lit) const { return {same_[lit.atom()], lit.negative()}; }
  // The Δ-variable of a premise is an atom outside the table, so no step can have it as its pivot.
  [[nodiscard]] Lit variable(std::size_t premise) const { return {same_.size() + premise, false}; }
  LitSpan spend(LitSpan clause);
  LitSpan derived(ClauseId id) { return spend(derived_[number(id)]); }
  LitSpan next_stated() { return spend(derivation_->stated[stated_++]); }
  void load_stated();
  void yield();
  [[nodiscard]] std::string text(LitSpan clause) const;

  const Schema* schema_;
  const Refutation* refutation_;
  const Normal* normal_;
  Work* work_;
  Pivots pivots_;
  std::uint64_t resolutions_ = 0;

  const Derivation* derivation_ = nullptr;
  std::span<const std::size_t> same_;
  std::size_t stated_ = 0;  // how many of the stated clauses are used up
  LitSet clause_;
  ClauseList derived_;
  ClauseList bound_;  // the values of a callee's Δ-variables
};

}  // namespace stabcert
