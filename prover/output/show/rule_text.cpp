#include "prover/output/show/rule_text.hpp"

#include <algorithm>
#include <utility>

#include "prover/output/show/rule_clauses.hpp"
#include "prover/output/theory_lemma.hpp"

namespace stabcert {
namespace {

// A derivation as the paper writes it: clause · clause · resolvent · call.
class RuleText : public RuleClauses {
 public:
  using RuleClauses::RuleClauses;

  std::vector<Math> derivation() {
    for (const DeltaClause& premise : clauses_) {
      if (is_normalised(premise)) {
        unwritten_.insert(~premise.literals.front());
      }
    }
    for (const Step& step : pattern_->rule->steps) {
      std::visit([this](const auto& each) { this->take(each); }, step);
    }
    for (const ClauseId result : pattern_->rule->results) {
      list(at(result));
    }
    return std::move(pieces_);
  }

 private:
  // Whether the clause is one literal of a defined symbol, which the paper has unfolded beforehand.
  [[nodiscard]] bool is_normalised(const DeltaClause& clause) const {
    const auto is_written = [&](Lit each) { return !unwritten_.contains(each); };
    return vocabulary_->normalised && clause.variables.empty() &&
           std::ranges::count_if(clause.literals, is_written) == 1 &&
           is_defined_[std::ranges::find_if(clause.literals, is_written)->atom()];
  }

  void write(const DeltaClause& clause) {
    literals_ += clause.literals.size();
    pieces_.push_back(as_operand(clause));
  }

  // An axiom or a premise stands where it is first used.
  void list(DeltaClause& clause) {
    if (!std::exchange(clause.listed, true)) {
      write(clause);
    }
  }

  void take(const Instance& instance) {
    clauses_.push_back(stated((*vocabulary_->schema)[instance.axiom].clause, instance.arguments));
  }

  void take(const Split& split) { clauses_.push_back({{lit(split.literal), ~lit(split.literal)}}); }

  void take(const auto& lemma) { clauses_.push_back(stated(clause_of(lemma), {})); }

  void take(const Chain& chain) {
    DeltaClause clause = at(chain.first);
    DeltaClause* parent = &at(chain.first);  // what the next resolvent is written after
    for (const Link& link : chain.links) {
      const Lit pivot = lit(link.pivot);
      DeltaClause& other = at(link.clause);
      const bool normalises_other = unwritten_.contains(pivot) && is_normalised(clause);
      const bool is_step =
          !normalises_other && !(unwritten_.contains(~pivot) && is_normalised(other));
      if (is_step && (parent != &clause || literals_ < max_intermediate_literals)) {
        list(*parent);
      }
      resolve(clause, other, pivot);
      if (is_step) {
        list(other);
        clause.listed = false;
        parent = &clause;
      } else if (normalises_other) {
        parent = &other;
      }
    }
    if (parent == &clause) {
      list(clause);
    }
    clause.listed = parent->listed;
    clauses_.push_back(std::move(clause));
  }

  void take(const Call& call) {
    const Contract& contract = vocabulary_->refutation->symbols[number(call.callee)].contract;
    std::vector<DeltaClause> given;
    for (const ClauseId id : call.given) {
      const bool is_premise = number(id) < symbol_->contract.premises.size();
      if (!is_premise && !is_normalised(at(id))) {
        list(at(id));
      }
      given.push_back(at(id));
    }
    pieces_.push_back(callee(call) + (has_variables(contract) ? arguments(given) : ""));
    for (DeltaClause& clause : yielded(call)) {
      clause.listed = true;
      clauses_.push_back(std::move(clause));
    }
  }

  std::vector<Math> pieces_;
  std::size_t literals_ = 0;
};

}  // namespace

bool has_variables(const Contract& contract) {
  return std::ranges::any_of(contract.premises, &Premise::open);
}

Entry contract_entry(const Vocabulary& vocabulary, DeltaId id) {
  const Pattern any;
  RuleText text(vocabulary, id, any);
  const std::vector<Math> premises = text.texts(text.premises());
  return {text.indexed(vocabulary.symbols[number(id)]) + " : " +
              (premises.empty() ? "⊤" : join(premises, " ∧ ")),
          "⊢",
          text.texts(text.conclusions()),
          " ∧ ",
          text.condition(vocabulary.refutation->symbols[number(id)].contract.guard),
          "symbol" + std::to_string(number(id))};
}

Entry mu_entry(const Vocabulary& vocabulary, DeltaId id, const Math& mu) {
  const Pattern any;
  RuleText text(vocabulary, id, any);
  return {text.left(mu), "→", text.texts(text.conclusions()), " ∧ "};
}

Entry rule_entry(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern) {
  RuleText text(vocabulary, id, pattern);
  return {text.left(vocabulary.symbols[number(id)]), "→", text.derivation(), " · ",
          text.condition(pattern.conditions)};
}

}  // namespace stabcert
