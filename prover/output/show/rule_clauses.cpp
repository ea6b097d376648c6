#include "prover/output/show/rule_clauses.hpp"

#include <algorithm>

namespace stabcert {

RuleClauses::RuleClauses(const Vocabulary& vocabulary, DeltaId id, const Pattern& pattern)
    : vocabulary_(&vocabulary),
      symbol_(&vocabulary.refutation->symbols[number(id)]),
      pattern_(&pattern),
      notation_(*vocabulary.schema, symbol_->arity, vocabulary.mentioned) {
  notation_.substitute(pattern.substitution);
  if (vocabulary.lexicon != nullptr) {
    wording_.emplace(*vocabulary.lexicon, symbol_->arity, pattern.substitution);
  }
  for (const auto& [clause, open] : symbol_->contract.premises) {
    clauses_.push_back(stated(clause, locals(symbol_->arity)));
    if (open) {
      clauses_.back().variables.insert(clauses_.size() - 1);
      variables_.emplace(clauses_.size() - 1, variables_.size());
    }
  }
}

Math RuleClauses::indexed(const Math& name) const {
  return name + indices(locals(symbol_->arity));
}

Math RuleClauses::left(const Math& name) const {
  return indexed(name) + (variables_.empty() ? "" : arguments(premises()));
}

std::vector<RuleClauses::DeltaClause> RuleClauses::premises() const {
  return {clauses_.begin(), clauses_.begin() + std::ssize(symbol_->contract.premises)};
}

std::vector<RuleClauses::DeltaClause> RuleClauses::conclusions() {
  std::vector<DeltaClause> result;
  for (const auto& [clause, variables] : symbol_->contract.conclusions) {
    result.push_back(stated(clause, locals(symbol_->arity)));
    result.back().variables.insert(variables.begin(), variables.end());
  }
  return result;
}

std::vector<Math> RuleClauses::texts(const std::vector<DeltaClause>& clauses) const {
  return mapped(clauses, [this](const DeltaClause& clause) { return as_operand(clause); });
}

Math RuleClauses::as_operand(const DeltaClause& clause) const {
  const std::vector<Math> pieces = disjuncts(clause);
  return pieces.size() == 1 && pieces[0].ends_with(']') ? pieces[0] : bracketed_disjunction(pieces);
}

Math RuleClauses::condition(const Guard& conditions) const {
  std::vector<Math> pieces = mapped(pattern_->equations, [this](const auto& sides) {
    return notation_.linear(sides.first) + " = " + notation_.linear(sides.second);
  });
  if (!conditions.empty()) {
    pieces.push_back(notation_.guard(conditions));
  }
  return pieces.empty() ? "" : prose("if ") + join(pieces, ", ");
}

Lit RuleClauses::lit(const Literal& literal) {
  const Literal normal = pattern_->apply(literal);
  const auto [entry, is_new] = atoms_.try_emplace(normal.atom, atoms_.size());
  if (is_new) {
    is_defined_.push_back(means<Recursion>((*vocabulary_->schema)[normal.atom.symbol]));
    for (const bool negative : {false, true}) {
      spellings_.push_back(spelling({normal.atom, negative}));
    }
  }
  return {entry->second, literal.negative};
}

Lit RuleClauses::lit(Lit in_table) {
  return lit({pattern_->rule->atoms[in_table.atom()], in_table.negative()});
}

void RuleClauses::merge(DeltaClause& clause, const DeltaClause& other) {
  std::set<Lit> present(clause.literals.begin(), clause.literals.end());
  std::ranges::copy_if(other.literals, std::back_inserter(clause.literals),
                       [&](Lit each) { return present.insert(each).second; });
  clause.variables.insert(other.variables.begin(), other.variables.end());
}

RuleClauses::DeltaClause RuleClauses::stated(const Clause& clause,
                                             std::span<const Linear> arguments) {
  DeltaClause repeated;
  for (const Literal& literal : clause) {
    repeated.literals.push_back(lit(arguments.empty() ? literal : instantiate(literal, arguments)));
  }
  DeltaClause result;
  merge(result, repeated);
  return result;
}

Math RuleClauses::variable(std::size_t premise) const {
  const std::size_t position = variables_.at(premise);
  std::string name =
      variables_.size() <= 3 ? std::string(1, "XYZ"[position]) : "X" + std::to_string(position + 1);
  while (vocabulary_->schema->by_spelling.contains({name, 0})) {
    name += '\'';
  }
  return word(name);
}

std::vector<Math> RuleClauses::disjuncts(const DeltaClause& clause) const {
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

Math RuleClauses::arguments(const std::vector<DeltaClause>& clauses) const {
  return "(" +
         (clauses.size() == 1 ? disjunction(disjuncts(clauses[0])) : join(texts(clauses), " ∧ ")) +
         ")";
}

Math RuleClauses::indices(const std::vector<Linear>& expressions) const {
  return notation_.indices(pattern_->apply(expressions));
}

void RuleClauses::resolve(DeltaClause& clause, DeltaClause other, Lit pivot) {
  std::erase(other.literals, pivot);
  std::erase(clause.literals, ~pivot);
  merge(clause, other);
}

Math RuleClauses::callee(const Call& call) const {
  return vocabulary_->symbols[number(call.callee)] + indices(call.arguments);
}

std::vector<RuleClauses::DeltaClause> RuleClauses::yielded(const Call& call) {
  const Contract& contract = vocabulary_->refutation->symbols[number(call.callee)].contract;
  std::vector<DeltaClause> rests;
  for (std::size_t j = 0; j < call.given.size(); ++j) {
    rests.push_back(at(call.given[j]));
    for (const Lit each : stated(contract.premises[j].clause, call.arguments).literals) {
      std::erase(rests[j].literals, each);
    }
  }
  std::vector<DeltaClause> result;
  for (const Conclusion& conclusion : contract.conclusions) {
    result.push_back(stated(conclusion.clause, call.arguments));
    for (const std::size_t premise : conclusion.variables) {
      merge(result.back(), rests[premise]);
    }
  }
  return result;
}

// With a lexicon, a short subformula stands in square brackets for its name: [a_k ⊕ b_k].
Math RuleClauses::spelling(const Literal& literal) const {
  constexpr std::size_t max_width = 64;
  const SymbolId id = literal.atom.symbol;
  if (wording_ && explanation::is_compound(*vocabulary_->schema, id) &&
      vocabulary_->lexicon->is_small(id)) {
    // One form serves both signs, so that a pivot looks alike in its two clauses.
    const bool flipped = vocabulary_->lexicon->sign({literal.atom}) < 0;
    const Math text = wording_->formula({literal.atom, flipped});
    if (width_of(to_text(text)) <= max_width) {
      return (literal.negative != flipped ? "¬[" : "[") + text + "]";
    }
  }
  return notation_.literal(literal);
}

}  // namespace stabcert
