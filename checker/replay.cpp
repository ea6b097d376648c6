#include "checker/replay.hpp"

#include "checker/messages/describe.hpp"

namespace stabcert {

LitSpan Replay::spend(LitSpan clause) {
  work_->spend(1 + clause.size());
  return clause;
}

void Replay::load_stated() {
  clause_.assign({});
  for (const Lit lit : next_stated()) {
    clause_.insert(identified(lit));
  }
}

void Replay::yield() {
  derived_.push_back(clause_.lits());
  require<LimitReached>(derived_.literals() <= max_rule_literals,
                        "the clauses of the rule are past the limit of 100 million literals");
}

// An axiom, a split or a theory lemma yields its stated clause.
template <typename Leaf>
void Replay::take(const Leaf& leaf) {
  if constexpr (std::is_same_v<Leaf, Farkas> || std::is_same_v<Leaf, Congruence>) {
    check_lemma(*schema_, leaf, *normal_, *work_);
  }
  load_stated();
  yield();
}

void Replay::take(const Chain& chain) {
  clause_.assign(derived(chain.first));
  for (const Link& link : chain.links) {
    const Lit pivot = identified(link.pivot);
    const LitSpan other = derived(link.clause);
    require(pivots_ == Pivots::may_vanish || (clause_.contains(~pivot) && contains(other, pivot)),
            [&] {
              return "cannot resolve " + text(clause_.lits()) + " with clause " +
                     std::to_string(number(link.clause)) + ", " + text(other) + ", on " +
                     text({&pivot, 1});
            });
    resolve(clause_, other, pivot);
  }
  resolutions_ += chain.links.size();
  yield();
}

// φ₁ ∨ X₁, ..., φₘ ∨ Xₘ  ⊢  ψ ∨ Xᵢ ∨ ... ∨ Xⱼ  for each conclusion, where X is what the given
// clause has besides φ. That must be nothing unless the premise is open.
void Replay::take(const Call& call) {
  const Contract& contract = refutation_->symbols[number(call.callee)].contract;
  bound_.clear();
  for (std::size_t j = 0; j < call.given.size(); ++j) {
    clause_.assign(derived(call.given[j]));
    const LitSpan premise = next_stated();
    for (const Lit lit : premise) {
      clause_.erase(identified(lit));
    }
    require(contract.premises[j].open || clause_.lits().empty(), [&] {
      return "premise " + std::to_string(j) + " is " + text(premise) + ", but " +
             text(derived(call.given[j])) + " is given";
    });
    bound_.push_back(clause_.lits());
  }
  for (const Conclusion& conclusion : contract.conclusions) {
    load_stated();
    for (const std::size_t premise : conclusion.variables) {
      clause_.insert(spend(bound_[premise]));
    }
    yield();
  }
}

void Replay::conclude(const Conclusion& conclusion, ClauseId result) {
  load_stated();
  work_->spend(conclusion.variables.size());
  for (const std::size_t premise : conclusion.variables) {
    clause_.insert(variable(premise));
  }
  require(subsumes(derived(result), clause_), [&] {
    return describe_source(*refutation_, *derivation_->contract, *derivation_->rule, result) +
           " is " + text(derived(result)) + ", but the conclusion is " + text(clause_.lits());
  });
}

void Replay::run(const Derivation& derivation, std::span<const std::size_t> same) {
  const auto& [guard, premises, conclusions] = *derivation.contract;
  const Rule& rule = *derivation.rule;
  derivation_ = &derivation;
  same_ = same;
  stated_ = 0;
  derived_.clear();
  clause_.reserve(same.size() + premises.size());

  for (std::size_t j = 0; j < premises.size(); ++j) {
    load_stated();
    if (premises[j].open) {
      clause_.insert(variable(j));
    }
    yield();
  }
  for (std::size_t j = 0; j < rule.steps.size(); ++j) {
    within([&] { return describe(rule, j); },
           [&] { std::visit([this](const auto& step) { this->take(step); }, rule.steps[j]); });
  }
  for (std::size_t j = 0; j < conclusions.size(); ++j) {
    conclude(conclusions[j], rule.results[j]);
  }
}

std::string Replay::text(LitSpan clause) const {
  const auto literal = [&](std::size_t j) {
    const std::size_t atom = clause[j].atom();
    if (atom >= same_.size()) {
      return 'X' + std::to_string(atom - same_.size());
    }
    return describe(*schema_,
                    {normal_form(derivation_->atoms[atom], *normal_), clause[j].negative()});
  };
  return '[' + listed(clause.size(), literal) + ']';
}

}  // namespace stabcert
