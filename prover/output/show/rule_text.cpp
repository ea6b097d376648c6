#include "prover/output/show/rule_text.hpp"

#include <algorithm>
#include <utility>

#include "prover/output/theory_lemma.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {
namespace {

// A rule's resolvents are all listed until they have had so many literals; from then on, only the
// last of each chain. Those of one chain can be quadratic in its length.
constexpr std::size_t max_intermediate_literals = 200'000;

// φ ∨ X ∨ Y. The literals keep the order in which they came.
struct DeltaClause {
  Lits literals;
  std::set<std::size_t> variables;  // by premise
  bool listed = false;
};

class RuleText {
 public:
  RuleText(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern)
      : vocabulary_(&vocabulary),
        symbol_(&vocabulary.refutation->symbols[number(id)]),
        pattern_(&pattern),
        notation_(*vocabulary.schema, symbol_->arity, vocabulary.mentioned) {
    notation_.substitute(pattern.substitution);
    for (const auto& [clause, open] : symbol_->contract.premises) {
      clauses_.push_back(stated(clause, locals(symbol_->arity)));
      if (open) {
        clauses_.back().variables.insert(clauses_.size() - 1);
        variables_.emplace(clauses_.size() - 1, variables_.size());
      }
    }
  }

  [[nodiscard]] Math indexed(const Math& name) const {
    return name + indices(locals(symbol_->arity));
  }

  // Without Δ-variables the premises are the same at every call, and the contract has them.
  [[nodiscard]] Math left(const Math& name) const {
    return indexed(name) + (variables_.empty() ? "" : arguments(premises()));
  }

  [[nodiscard]] std::vector<DeltaClause> premises() const {
    return {clauses_.begin(), clauses_.begin() + std::ssize(symbol_->contract.premises)};
  }

  std::vector<DeltaClause> conclusions() {
    std::vector<DeltaClause> result;
    for (const auto& [clause, variables] : symbol_->contract.conclusions) {
      result.push_back(stated(clause, locals(symbol_->arity)));
      result.back().variables.insert(variables.begin(), variables.end());
    }
    return result;
  }

  [[nodiscard]] std::vector<Math> texts(const std::vector<DeltaClause>& clauses) const {
    std::vector<Math> result;
    result.reserve(clauses.size());
    for (const DeltaClause& clause : clauses) {
      result.push_back(bracketed_disjunction(disjuncts(clause)));
    }
    return result;
  }

  [[nodiscard]] Math condition(const Guard& conditions) const {
    std::vector<Math> pieces;
    pieces.reserve(pattern_->equations.size() + 1);
    for (const auto& [left, right] : pattern_->equations) {
      pieces.push_back(notation_.linear(left) + " = " + notation_.linear(right));
    }
    if (!conditions.empty()) {
      pieces.push_back(notation_.guard(conditions));
    }
    return pieces.empty() ? "" : prose("if ") + join(pieces, ", ");
  }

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
  Lit lit(const Literal& literal) {
    const Literal normal = pattern_->apply(literal);
    const auto [entry, is_new] = atoms_.try_emplace(normal.atom, atoms_.size());
    if (is_new) {
      const Meaning& meaning = (*vocabulary_->schema)[normal.atom.symbol].meaning;
      is_defined_.push_back(std::holds_alternative<Recursion>(meaning));
      spellings_.push_back(notation_.literal({normal.atom, false}));
      spellings_.push_back(notation_.literal({normal.atom, true}));
    }
    return {entry->second, literal.negative};
  }

  Lit lit(Lit in_table) {
    return lit({pattern_->rule->atoms[in_table.atom()], in_table.negative()});
  }

  static void merge(DeltaClause& clause, const DeltaClause& other) {
    std::set<Lit> present(clause.literals.begin(), clause.literals.end());
    std::ranges::copy_if(other.literals, std::back_inserter(clause.literals),
                         [&](Lit each) { return present.insert(each).second; });
    clause.variables.insert(other.variables.begin(), other.variables.end());
  }

  DeltaClause stated(const Clause& clause, std::span<const Linear> arguments) {
    DeltaClause repeated;
    for (const Literal& literal : clause) {
      repeated.literals.push_back(
          lit(arguments.empty() ? literal : instantiate(literal, arguments)));
    }
    DeltaClause result;
    merge(result, repeated);
    return result;
  }

  [[nodiscard]] bool is_normalised(const DeltaClause& clause) const {
    const auto is_written = [&](Lit each) { return !unwritten_.contains(each); };
    return vocabulary_->normalised && clause.variables.empty() &&
           std::ranges::count_if(clause.literals, is_written) == 1 &&
           is_defined_[std::ranges::find_if(clause.literals, is_written)->atom()];
  }

  [[nodiscard]] Math variable(std::size_t premise) const {
    const std::size_t position = variables_.at(premise);
    std::string name = variables_.size() <= 3 ? std::string(1, "XYZ"[position])
                                              : "X" + std::to_string(position + 1);
    while (vocabulary_->schema->by_spelling.contains({name, 0})) {
      name += '\'';
    }
    return word(name);
  }

  [[nodiscard]] std::vector<Math> disjuncts(const DeltaClause& clause) const {
    std::vector<Math> result;
    for (const Lit each : clause.literals) {
      if (!unwritten_.contains(each)) {
        result.push_back(spellings_[each.code()]);
      }
    }
    for (const std::size_t premise : clause.variables) {
      result.push_back(variable(premise));
    }
    return result;
  }

  [[nodiscard]] Math arguments(const std::vector<DeltaClause>& clauses) const {
    return "(" +
           (clauses.size() == 1 ? disjunction(disjuncts(clauses[0]))
                                : join(texts(clauses), " ∧ ")) +
           ")";
  }

  [[nodiscard]] Math indices(std::vector<Linear> expressions) const {
    for (Linear& each : expressions) {
      each = pattern_->apply(each);
    }
    return notation_.indices(expressions);
  }

  void write(const DeltaClause& clause) {
    literals_ += clause.literals.size();
    pieces_.push_back(bracketed_disjunction(disjuncts(clause)));
  }

  // An axiom or a premise stands where it is first used.
  void list(DeltaClause& clause) {
    if (!std::exchange(clause.listed, true)) {
      write(clause);
    }
  }

  DeltaClause& at(ClauseId id) { return clauses_[number(id)]; }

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
      DeltaClause rest = other;
      std::erase(rest.literals, pivot);
      std::erase(clause.literals, ~pivot);
      merge(clause, rest);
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
    pieces_.push_back(vocabulary_->symbols[number(call.callee)] + indices(call.arguments) +
                      (has_variables(contract) ? arguments(given) : ""));
    // What is left of a given clause without the premise is the value of its Δ-variable.
    for (std::size_t j = 0; j < given.size(); ++j) {
      for (const Lit each : stated(contract.premises[j].clause, call.arguments).literals) {
        std::erase(given[j].literals, each);
      }
    }
    for (const Conclusion& conclusion : contract.conclusions) {
      DeltaClause clause = stated(conclusion.clause, call.arguments);
      for (const std::size_t premise : conclusion.variables) {
        merge(clause, given[premise]);
      }
      clause.listed = true;
      clauses_.push_back(std::move(clause));
    }
  }

  const Vocabulary* vocabulary_;
  const DeltaSymbol* symbol_;
  const Pattern* pattern_;
  Notation notation_;
  std::map<Atom, std::size_t> atoms_;
  std::vector<Math> spellings_;                   // by literal
  std::map<std::size_t, std::size_t> variables_;  // the position of each open premise among them
  std::vector<bool> is_defined_;                  // by atom
  std::set<Lit> unwritten_;
  std::vector<DeltaClause> clauses_;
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
