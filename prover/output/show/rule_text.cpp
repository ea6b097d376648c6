// A certificate has no resolvents, so RuleClauses computes them step by step. Two forms are written
// from it, and both are needed: PaperForm is the one line of the paper, which passes over the
// unfolding of defined symbols, and StepList numbers every clause so that a reader can check it.
#include "prover/output/show/rule_text.hpp"

#include <algorithm>
#include <utility>

#include "prover/clausal/steps.hpp"
#include "prover/output/explain/sheet.hpp"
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
  std::size_t line = 0;             // where it has been written, from 1; until then 0

  void add(const DeltaClause& other, std::optional<Lit> except = {}) {
    std::set<Lit> present(literals.begin(), literals.end());
    std::ranges::copy_if(other.literals, std::back_inserter(literals),
                         [&](Lit each) { return each != except && present.insert(each).second; });
    variables.insert(other.variables.begin(), other.variables.end());
  }

  // This has ~pivot, and becomes its resolvent with the other.
  void resolve(const DeltaClause& other, Lit pivot) {
    std::erase(literals, ~pivot);
    add(other, pivot);
  }
};

using DeltaClauses = std::vector<DeltaClause>;

class RuleClauses {
 public:
  RuleClauses(const Vocabulary& vocabulary, DeltaId id, Pattern pattern = {})
      : vocabulary_(vocabulary),
        schema_(*vocabulary.schema),
        symbol_(vocabulary.refutation->symbols[number(id)]),
        pattern_(std::move(pattern)),
        notation_(schema_, symbol_.arity, vocabulary.mentioned) {
    notation_.substitute(pattern_.substitution);
    for (const auto& [clause, open] : symbol_.contract.premises) {
      clauses_.push_back(stated(clause));
      if (open) {
        clauses_.back().variables.insert(clauses_.size() - 1);
        variables_.emplace(clauses_.size() - 1, variables_.size());
      }
    }
  }

  // ν_k
  [[nodiscard]] Math indexed(const Math& name) const {
    return name + notation_.indices(pattern_.apply(locals(symbol_.arity)));
  }

  // With its premises as arguments, if it has Δ-variables. Without, the premises are the same at
  // every call, and the contract has them.
  [[nodiscard]] Math left(const Math& name) const {
    return indexed(name) + (variables_.empty() ? "" : arguments(premises()));
  }

  [[nodiscard]] DeltaClauses premises() const {
    return {clauses_.begin(), clauses_.begin() + std::ssize(symbol_.contract.premises)};
  }

  std::vector<Math> conclusions() {
    return mapped(symbol_.contract.conclusions, [this](const Conclusion& conclusion) {
      DeltaClause clause = stated(conclusion.clause);
      clause.variables.insert(conclusion.variables.begin(), conclusion.variables.end());
      return as_operand(clause);
    });
  }

  [[nodiscard]] Math conjoined(const DeltaClauses& clauses) const {
    const auto text = [this](const DeltaClause& clause) { return as_operand(clause); };
    return clauses.empty() ? "⊤" : join(clauses, " ∧ ", text);
  }

  // "if n = 2m, m ≥ 1"
  [[nodiscard]] Math condition(const Guard& conditions) const {
    std::vector<Math> pieces = mapped(pattern_.equations, [this](const auto& sides) {
      return notation_.equation(sides.first, sides.second);
    });
    if (!conditions.empty()) {
      pieces.push_back(notation_.guard(conditions));
    }
    return pieces.empty() ? "" : prose("if ") + join(pieces, ", ");
  }

 protected:
  DeltaClause& at(ClauseId id) { return clauses_[number(id)]; }

  // A literal of the certificate's table, in this one. Here p_k and p_0 are one atom if k = 0.
  Lit lit(Lit in_rule) { return lit({pattern_.rule->atoms[in_rule.atom()], in_rule.negative()}); }

  // What a step without parents yields.
  DeltaClause leaf(const Instance& instance) {
    return stated(clause_with(schema_[instance.axiom].clause, instance.arguments));
  }
  DeltaClause leaf(const Split& split) { return {{lit(split.literal), ~lit(split.literal)}}; }
  DeltaClause leaf(const auto& lemma) { return stated(clause_of(lemma)); }

  // The conclusions of a call, with the rest of each given clause for its Δ-variable.
  DeltaClauses yielded(const Call& call) {
    const Contract& contract = vocabulary_.refutation->symbols[number(call.callee)].contract;
    DeltaClauses rests = mapped(call.given, [this](ClauseId id) { return at(id); });
    for (std::size_t j = 0; j < rests.size(); ++j) {
      for (const Literal& each : clause_with(contract.premises[j].clause, call.arguments)) {
        std::erase(rests[j].literals, lit(each));
      }
    }
    return mapped(contract.conclusions, [&](const Conclusion& conclusion) {
      DeltaClause clause = stated(clause_with(conclusion.clause, call.arguments));
      for (const std::size_t premise : conclusion.variables) {
        clause.add(rests[premise]);
      }
      return clause;
    });
  }

  // ν_{k-1}
  [[nodiscard]] Math callee(const Call& call) const {
    return vocabulary_.symbols[number(call.callee)] +
           notation_.indices(pattern_.apply(call.arguments));
  }

  [[nodiscard]] std::vector<Math> disjuncts(const DeltaClause& clause) const {
    std::vector<Math> result;
    for (const Lit each : clause.literals) {
      if (!unwritten_.contains(each)) {
        result.push_back(spellings_[each.code()]);
      }
    }
    for (const std::size_t premise : clause.variables) {
      result.push_back(variable(variables_.at(premise)));
    }
    return result;
  }

  [[nodiscard]] Math as_operand(const DeltaClause& clause) const {
    const std::vector<Math> pieces = disjuncts(clause);
    return pieces.size() == 1 && pieces[0].ends_with(']') ? pieces[0]
                                                          : bracketed_disjunction(pieces);
  }

  [[nodiscard]] Math arguments(const DeltaClauses& given) const {
    return "(" + (given.size() == 1 ? disjunction(disjuncts(given[0])) : conjoined(given)) + ")";
  }

  const Vocabulary& vocabulary_;
  const Schema& schema_;
  const DeltaSymbol& symbol_;
  Pattern pattern_;
  DeltaClauses clauses_;          // the premises, and what the steps so far have yielded
  std::vector<Math> spellings_;   // by literal
  std::vector<bool> is_defined_;  // by atom
  std::set<Lit> unwritten_;       // see Vocabulary::normalised
  std::size_t literals_ = 0;      // how many have been written

 private:
  Lit lit(const Literal& literal) {
    const Atom atom = pattern_.apply(literal).atom;
    const auto [entry, is_new] = atoms_.try_emplace(atom, atoms_.size());
    if (is_new) {
      is_defined_.push_back(means<Recursion>(schema_[atom.symbol]));
      spellings_.insert(spellings_.end(), {spelling({atom, false}), spelling({atom, true})});
    }
    return {entry->second, literal.negative};
  }

  // Without the literals that are repeated.
  DeltaClause stated(const Clause& clause) {
    DeltaClause result;
    result.add({mapped(clause, [this](const Literal& literal) { return lit(literal); })});
    return result;
  }

  [[nodiscard]] Math variable(std::size_t position) const {
    std::string name = variables_.size() <= 3 ? std::string(1, "XYZ"[position])
                                              : "X" + std::to_string(position + 1);
    while (schema_.by_spelling.contains({name, 0})) {
      name += '\'';
    }
    return word(name);
  }

  // With a lexicon, a short subformula stands in square brackets for its name: [a_k ⊕ b_k].
  [[nodiscard]] Math spelling(const Literal& literal) const {
    constexpr std::size_t max_width = 64;
    explanation::Lexicon* const lexicon = vocabulary_.lexicon;
    if (lexicon != nullptr && is_compound(schema_, literal.atom.symbol) &&
        lexicon->is_small(literal.atom.symbol)) {
      // One form serves both signs, so that a pivot looks alike in its two clauses.
      const bool flipped = lexicon->sign({literal.atom}) < 0;
      const explanation::Wording wording(*lexicon, symbol_.arity, pattern_.substitution);
      const Math text = wording.formula({literal.atom, flipped});
      if (width_of(to_text(text)) <= max_width) {
        return (literal.negative != flipped ? "¬[" : "[") + text + "]";
      }
    }
    return notation_.literal(literal);
  }

  Notation notation_;
  std::map<Atom, std::size_t> atoms_;
  std::map<std::size_t, std::size_t> variables_;  // the position of each open premise among them
};

// clause · clause · resolvent · call
class PaperForm : public RuleClauses {
 public:
  using RuleClauses::RuleClauses;

  std::vector<Math> derivation() {
    for (const DeltaClause& premise : clauses_) {
      if (is_normalised(premise)) {
        unwritten_.insert(~premise.literals.front());
      }
    }
    for (const Step& step : pattern_.rule->steps) {
      std::visit([this](const auto& each) { this->take(each); }, step);
    }
    for (const ClauseId result : pattern_.rule->results) {
      list(at(result));
    }
    return std::move(pieces_);
  }

 private:
  // Whether the clause is one literal of a defined symbol, which the paper has unfolded beforehand.
  [[nodiscard]] bool is_normalised(const DeltaClause& clause) const {
    const auto is_written = [&](Lit each) { return !unwritten_.contains(each); };
    return vocabulary_.normalised && clause.variables.empty() &&
           std::ranges::count_if(clause.literals, is_written) == 1 &&
           is_defined_[std::ranges::find_if(clause.literals, is_written)->atom()];
  }

  // An axiom or a premise stands where it is first used.
  void list(DeltaClause& clause) {
    if (clause.line == 0) {
      literals_ += clause.literals.size();
      pieces_.push_back(as_operand(clause));
      clause.line = pieces_.size();
    }
  }

  void take(const auto& step) { clauses_.push_back(leaf(step)); }

  // Resolving v with ¬v ∨ C, for a normalised v, is not written: ¬v ∨ C reads C already.
  void take(const Chain& chain) {
    DeltaClause clause = at(chain.first);
    DeltaClause* parent = &at(chain.first);  // the clause that reads the same as `clause`
    for (const Link& link : chain.links) {
      const Lit pivot = lit(link.pivot);
      DeltaClause& other = at(link.clause);
      if (unwritten_.contains(pivot) && is_normalised(clause)) {
        parent = &other;
      } else if (!unwritten_.contains(~pivot) || !is_normalised(other)) {
        if (parent != &clause || literals_ < max_intermediate_literals) {
          list(*parent);
        }
        list(other);
        clause.line = 0;
        parent = &clause;
      }
      clause.resolve(other, pivot);
    }
    if (parent == &clause) {
      list(clause);
    }
    clause.line = parent->line;
    clauses_.push_back(std::move(clause));
  }

  void take(const Call& call) {
    DeltaClauses given;
    for (const ClauseId id : call.given) {
      const bool is_premise = number(id) < symbol_.contract.premises.size();
      if (!is_premise && !is_normalised(at(id))) {
        list(at(id));
      }
      given.push_back(at(id));
    }
    const Contract& contract = vocabulary_.refutation->symbols[number(call.callee)].contract;
    pieces_.push_back(callee(call) + (has_variables(contract) ? arguments(given) : ""));
    for (DeltaClause& clause : yielded(call)) {
      clauses_.emplace_back(std::move(clause)).line = pieces_.size();
    }
  }

  std::vector<Math> pieces_;
};

// 3. p_k   [from 1 and 2 on q_k]
class StepList : public RuleClauses {
 public:
  StepList(const Vocabulary& vocabulary, const Origins& origins, DeltaId id, const Pattern& pattern,
           std::string prefix)
      : RuleClauses(vocabulary, id, pattern),
        origins_(origins),
        prefix_(std::move(prefix)),
        reasons_(clauses_.size(), prose("premise")) {}

  std::vector<NumberedStep> steps() {
    for (const Step& step : pattern_.rule->steps) {
      std::visit([this](const auto& each) { this->take(each); }, step);
    }
    const std::vector<ClauseId>& results = pattern_.rule->results;
    for (std::size_t j = 0; j < results.size(); ++j) {
      const std::size_t line = cite(results[j]);
      steps_[line - 1].reason +=
          prose(results.size() == 1 ? "; the result" : "; result " + std::to_string(j + 1));
    }
    return std::move(steps_);
  }

 private:
  Math link(std::size_t line) {
    steps_[line - 1].anchor = prefix_ + "step" + std::to_string(line);
    return link_to(steps_[line - 1].anchor, std::to_string(line));
  }

  void write(DeltaClause& clause, Math reason) {
    literals_ += clause.literals.size();
    steps_.push_back({disjunction(disjuncts(clause)), std::move(reason)});
    clause.line = steps_.size();
  }

  // An axiom, a premise or the result of a call is written only where it is first cited.
  std::size_t cite(ClauseId id) {
    if (at(id).line == 0) {
      write(at(id), std::move(reasons_[number(id)]));
    }
    return at(id).line;
  }

  void add(DeltaClause clause, Math reason) {
    clauses_.push_back(std::move(clause));
    reasons_.push_back(std::move(reason));
  }

  void take(const Instance& instance) {
    const std::string line = std::to_string(origins_.line(instance.axiom));
    const bool asserts = number(instance.axiom) < schema_.assertions;
    Math reason = prose(asserts ? "axiom" : "definition");
    if (line != "0") {
      reason += prose(", ") + link_to("line" + line, prose("line " + line));
    } else if (!asserts) {
      reason += prose(" in a further formula");
    }
    add(leaf(instance), std::move(reason));
  }

  void take(const Split& split) { add(leaf(split), prose("tautology")); }
  void take(const Farkas& lemma) { add(leaf(lemma), prose("arithmetic")); }
  void take(const Congruence& lemma) { add(leaf(lemma), prose("congruence")); }

  void take(const Call& call) {
    const Math given = join(call.given, ", ", [this](ClauseId id) { return link(cite(id)); });
    const Math from = given.empty() ? "" : prose(" from ") + given;
    DeltaClauses conclusions = yielded(call);
    for (std::size_t j = 0; j < conclusions.size(); ++j) {
      const std::string which =
          conclusions.size() == 1 ? "by " : "result " + std::to_string(j + 1) + " of ";
      add(std::move(conclusions[j]), prose(which) + callee(call) + from);
    }
  }

  void take(const Chain& chain) {
    cite(chain.first);
    DeltaClause clause = at(chain.first);
    Math reason;
    for (const Link& next : chain.links) {
      const Lit pivot = lit(next.pivot);
      const Math& positive = spellings_[Lit(pivot.atom(), false).code()];
      reason +=
          reason.empty() ? prose("from ") + link(clause.line) + prose(" and ") : prose(", and ");
      reason += link(cite(next.clause)) + prose(" on ") +
                (positive.starts_with("¬") ? spellings_[Lit(pivot.atom(), true).code()] : positive);
      clause.resolve(at(next.clause), pivot);
      if (literals_ < max_intermediate_literals || &next == &chain.links.back()) {
        write(clause, std::exchange(reason, {}));
      }
    }
    add(std::move(clause), {});
  }

  const Origins& origins_;
  std::string prefix_;
  std::vector<Math> reasons_;  // by clause, until it is written
  std::vector<NumberedStep> steps_;
};

}  // namespace

bool has_variables(const Contract& contract) {
  return std::ranges::any_of(contract.premises, &Premise::open);
}

Entry contract_entry(const Vocabulary& vocabulary, DeltaId id) {
  RuleClauses text(vocabulary, id);
  return {text.indexed(vocabulary.symbols[number(id)]) + " : " + text.conjoined(text.premises()),
          "⊢",
          text.conclusions(),
          " ∧ ",
          text.condition(vocabulary.refutation->symbols[number(id)].contract.guard),
          "symbol" + std::to_string(number(id))};
}

Entry mu_entry(const Vocabulary& vocabulary, DeltaId id, const Math& mu) {
  RuleClauses text(vocabulary, id);
  return {text.left(mu), "→", text.conclusions(), " ∧ "};
}

Entry rule_entry(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern) {
  PaperForm text(vocabulary, id, pattern);
  return {text.left(vocabulary.symbols[number(id)]), "→", text.derivation(), " · ",
          text.condition(pattern.conditions)};
}

void show_rule_steps(Page& page, const Vocabulary& vocabulary, const Origins& origins, DeltaId id,
                     const Pattern& pattern, const std::string& prefix) {
  constexpr std::size_t max_short_steps = 40;
  StepList text(vocabulary, origins, id, pattern, prefix);
  const std::vector<NumberedStep> steps = text.steps();
  Entry head{text.left(vocabulary.symbols[number(id)]),
             "→",
             {prose(steps.size() == 1 ? "step 1" : "steps 1 to " + std::to_string(steps.size()))},
             "",
             text.condition(pattern.conditions)};
  if (steps.size() <= max_short_steps) {
    Entry whole = rule_entry(vocabulary, id, pattern);
    const Math line = whole.left + join(whole.right, whole.separator) + whole.remark;
    if (width_of(to_text(line)) + 8 <= explanation::page_width) {
      head = std::move(whole);
    }
  }
  page.entry(head);
  page.steps(steps);
}

}  // namespace stabcert
