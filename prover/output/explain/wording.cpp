#include "prover/output/explain/wording.hpp"

#include <algorithm>
#include <array>

#include "common/entailment.hpp"
#include "prover/base/walks.hpp"
#include "prover/output/terms.hpp"

namespace stabcert::explanation {
namespace {

constexpr auto greek_letters =
    std::to_array<std::string_view>({"Φ", "Ψ", "Θ", "Ω", "Λ", "Γ", "Ξ", "Π", "Σ"});

// In the short form, a formula of more different subformulas is described and not given.
constexpr std::size_t max_subformulas = 60;

// Symbol 0, which is ⊤, does not count as a conjunction.
template <typename... Kinds>
bool is_a(const Schema& schema, const Literal& literal) {
  return literal.atom.symbol != SymbolId{} && means<Kinds...>(schema[literal.atom.symbol]);
}

// An inequality between numbers, and not the truth of a term of sort Bool.
bool is_bound(const Schema& schema, const Literal& literal) {
  const auto* bound = std::get_if<Inequality>(&schema[literal.atom.symbol].meaning);
  return is_a<Comparison>(schema, literal) ||
         (bound != nullptr && !is_truth_of_bool(schema, bound->term));
}

// The symbols that a formula is made of, itself included.
std::set<SymbolId> subformulas(const Schema& schema, SymbolId id) {
  return reachable_from<SymbolId>({id}, [&](SymbolId next) {
    return mapped(is_compound(schema, next) ? operands(schema[next].meaning) : Clause{},
                  [](const Literal& operand) { return operand.atom.symbol; });
  });
}

}  // namespace

Lexicon::Lexicon(const Schema& schema, Spellings spellings, bool all)
    : schema_(&schema), spellings_(std::move(spellings)), all_(all) {
  for (const Axiom& axiom : std::span(schema.axioms).first(schema.assertions)) {
    if (axiom.clause.size() == 1 && axiom.clause[0].negative) {
      denied_.insert(axiom.clause[0].atom.symbol);
    }
  }
}

// A name follows its operands in the table, so their shapes are known when its turn comes.
Lexicon::Shape Lexicon::shape(SymbolId id) const {
  while (shapes_.size() <= number(id)) {
    const auto next = static_cast<SymbolId>(shapes_.size());
    const Symbol& symbol = (*schema_)[next];
    Shape shape;
    if (is_compound(*schema_, next)) {
      std::set<int> signs;
      bool only_comparisons = true;
      for (const Literal& operand : operands(symbol.meaning)) {
        signs.insert(sign(operand));
        shape.size = std::min(shape.size + this->shape(operand.atom.symbol).size, max_in_place + 1);
        only_comparisons = only_comparisons && is_a<Comparison>(*schema_, operand);
      }
      if (means<Iteration>(symbol)) {
        shape.sign = denied_.contains(next) || signs.contains(-1) ? -1 : 1;
      } else if (!only_comparisons) {  // i = 2 is two comparisons, and counts as positive
        shape.sign = signs.size() > 1 || means<Xor>(symbol) ? 0 : *signs.begin();
      }
    }
    shapes_.push_back(shape);
  }
  return shapes_[number(id)];
}

int Lexicon::sign(const Literal& literal) const {
  return (literal.negative ? -1 : 1) * shape(literal.atom.symbol).sign;
}

Math Lexicon::abbreviation(SymbolId id) {
  if (const auto known = letters_.find(id); known != letters_.end()) {
    return known->second;
  }
  const std::size_t count = abbreviated_.size();
  if (count >= greek_letters.size() && !all_) {
    withheld_ = true;
    return "[…]";
  }
  abbreviated_.push_back(id);
  return letters_[id] = count < greek_letters.size() ? Math(greek_letters.at(count))
                                                     : "#" + std::to_string(number(id));
}

std::vector<Math> Lexicon::abbreviations() {
  std::vector<Math> lines;
  for (std::size_t j = 0; j < abbreviated_.size(); ++j) {
    const SymbolId id = abbreviated_[j];
    const Literal name{{id, locals((*schema_)[id].arity)}};
    const Wording wording(*this, name.atom.indices.size());
    const Math start = wording.formula(name) + " stands for ";
    const std::set<SymbolId> inside = all_ ? std::set<SymbolId>{} : subformulas(*schema_, id);
    if (inside.size() <= max_subformulas) {
      lines.push_back(start + wording.meaning(name));
      continue;
    }
    withheld_ = true;
    std::vector<Math> atoms;
    for (const SymbolId each : inside) {
      const std::string& spelling = (*schema_)[each].spelling;
      if (!spelling.empty()) {
        atoms.push_back(spellings_.contains(spelling) ? spellings_.at(spelling).text
                                                      : word(spelling));
      }
    }
    lines.push_back(start + "a formula with " + counted(inside.size(), "subformula") +
                    (atoms.empty() ? "" : ", over " + enumerated(atoms, 8)));
  }
  return lines;
}

Wording::Wording(Lexicon& lexicon, std::size_t arity, std::vector<Equation> equations)
    : lexicon_(&lexicon), schema_(&lexicon.schema()), notation_(lexicon.schema(), arity) {
  notation_.substitute(std::move(equations));
  notation_.respell(&lexicon.spellings());
}

Clause Wording::operands_at(const Atom& atom) const {
  return mapped(operands((*schema_)[atom.symbol].meaning),
                [&](const Literal& each) { return notation_.instance(each, atom.indices); });
}

bool Wording::is_plainly_false(const Literal& literal) const {
  if (!is_bound(*schema_, literal)) {
    return literal == truth(false);
  }
  const Term term = notation_.bounded(literal.atom);
  return term.summands.empty() && term.offset.is_constant() &&
         (term.offset.constant >= 0) == literal.negative;
}

Wording::Phrase Wording::phrase(const Literal& literal, std::size_t depth) const {
  const SymbolId id = literal.atom.symbol;
  if (!is_compound(*schema_, id)) {
    return relation(literal);
  }
  if (lexicon_->is_small(id)) {
    return opened(literal, depth);
  }
  return {(literal.negative ? "¬" : "") + lexicon_->abbreviation(id) +
          notation_.indices(literal.atom.indices)};
}

// Over whole numbers a ≥ b + 1 is a > b, and its negation a ≤ b.
Wording::Phrase Wording::relation(const Literal& literal) const {
  if (!is_bound(*schema_, literal)) {
    return {notation_.literal(literal),
            is_a<Equality>(*schema_, literal) || is_built_in((*schema_)[literal.atom.symbol])
                ? Binding::relation
                : Binding::atom};
  }
  const Term term = notation_.bounded(literal.atom);
  const bool turns = term.offset.constant == -1 &&
                     term.summands.size() + term.offset.monomials.size() > 1 &&
                     is_whole(*schema_, term);
  return {notation_.inequality(turns ? opposite(term) : term, literal.negative != turns),
          Binding::relation};
}

Wording::Phrase Wording::opened(const Literal& literal, std::size_t depth) const {
  if (is_a<Iteration>(*schema_, literal)) {
    const auto [range, body] = notation_.iteration(literal, depth);
    return {range + " " + phrase(body, depth + 1).within(Binding::relation)};
  }
  if (is_a<Xor>(*schema_, literal)) {
    return parity(literal, depth);
  }
  if (!is_a<Conjunction>(*schema_, literal)) {
    return relation(literal);
  }
  if (std::optional<Math> text = equation(literal)) {
    return {*std::move(text), Binding::relation};
  }
  const Clause conjuncts = flattened(operands_at(literal.atom));
  return literal.negative ? implication(complements(conjuncts), depth)
                          : joined(conjuncts, " ∧ ", depth);
}

// The text i = 0 is read as i ≥ 0 ∧ i ≤ 0.
std::optional<Math> Wording::equation(const Literal& literal) const {
  const auto& operands = std::get<Conjunction>((*schema_)[literal.atom.symbol].meaning).operands;
  Guard bounds;
  for (const Literal& operand : operands) {
    if (!is_a<Comparison>(*schema_, operand) || operands.size() != 2) {
      return std::nullopt;
    }
    const Linear condition =
        notation_.bounded(notation_.instance(operand, literal.atom.indices).atom).offset;
    bounds.push_back(operand.negative ? complement(condition) : condition);
  }
  if (bounds[0] + bounds[1] != 0) {
    return std::nullopt;
  }
  if (bounds[0].is_constant()) {
    return (bounds[0] == 0) != literal.negative ? "⊤" : "⊥";
  }
  Math text = notation_.guard(bounds);
  return literal.negative ? text.replace(text.find(" = "), 3, " ≠ ") : text;
}

// With the operands of each small conjunction in its place: a ∧ (b ∧ c) is a ∧ b ∧ c.
Clause Wording::flattened(const Clause& conjuncts) const {
  Clause result;
  for (const Literal& each : conjuncts) {
    const bool opens = !each.negative && is_a<Conjunction>(*schema_, each) &&
                       lexicon_->is_small(each.atom.symbol) && !equation(each);
    std::ranges::move(opens ? flattened(operands_at(each.atom)) : Clause{each},
                      std::back_inserter(result));
  }
  return result;
}

Wording::Phrase Wording::joined(const Clause& literals, std::string_view connective,
                                std::size_t depth) const {
  if (literals.size() == 1) {
    return phrase(literals[0], depth);
  }
  std::vector<Math> texts;
  for (const Literal& literal : literals) {
    const Phrase inner = phrase(literal, depth);
    // In ⋁ p_i ∧ q a reader may doubt where the ⋁ ends.
    const bool is_open = is_a<Iteration>(*schema_, literal) && &literal != &literals.back() &&
                         !inner.text.ends_with(')');
    texts.push_back(inner.within(is_open ? Binding::atom : Binding::junction));
  }
  return {join(texts, connective), Binding::junction};
}

// The literals that would be written with ¬ go to the left of an arrow.
Wording::Phrase Wording::implication(const Clause& clause, std::size_t depth) const {
  if (clause.size() == 1) {
    return phrase(clause[0], depth);
  }
  Clause negations = flattened(complements(clause));
  std::set<Literal> seen;
  std::erase_if(negations, [&](const Literal& each) {
    return is_plainly_false(~each) || !seen.insert(each).second;
  });
  if (negations.size() < 2) {
    return phrase(negations.empty() ? truth(false) : ~negations[0], depth);
  }
  // A bound reads as well with either sign, and beside other literals it is mostly a condition.
  const auto is_a_bound = [&](const Literal& each) { return is_bound(*schema_, each); };
  const bool only_bounds = std::ranges::all_of(negations, is_a_bound);
  Clause ifs;
  Clause thens;
  for (const Literal& negation : negations) {
    const bool is_if = lexicon_->sign(negation) > 0 || (!only_bounds && is_a_bound(negation));
    (is_if ? ifs : thens).push_back(is_if ? negation : ~negation);
  }
  if (ifs.empty()) {
    return joined(thens, " ∨ ", depth);
  }
  if (thens.empty()) {
    if (std::ranges::none_of(ifs, is_a_bound)) {
      return {"¬(" + joined(ifs, " ∧ ", depth).text + ")"};
    }
    // An atom or an equation is the likeliest conclusion, then a bound, and an iteration last.
    std::ranges::stable_sort(ifs, {}, [&](const Literal& each) {
      return is_compound(*schema_, each.atom.symbol) ? 0
             : is_a<Comparison>(*schema_, each)      ? 1
             : is_a_bound(each)                      ? 2
                                                     : 3;
    });
    thens.push_back(~ifs.back());
    ifs.pop_back();
  }
  const Math left = joined(ifs, " ∧ ", depth).within(Binding::arrow);
  return {left + " → " + joined(thens, " ∨ ", depth).within(Binding::arrow), Binding::arrow};
}

// A ⊕ or ↔ between an atom and a compound formula is most likely a definition, so it is written
// with the atom first: s ↔ a ⊕ b, u ↔ ¬a ∧ b.
Wording::Phrase Wording::parity(const Literal& literal, std::size_t depth) const {
  Clause sides = operands_at(literal.atom);
  const auto is_open = [&](const Literal& side) { return is_compound(*schema_, side.atom.symbol); };
  if (is_open(sides[0]) && !is_open(sides[1])) {
    std::swap(sides[0], sides[1]);
  }
  if (!literal.negative && (!is_open(sides[1]) || is_a<Xor>(*schema_, sides[1]))) {
    const auto text = [&](const Literal& side) {
      const Phrase inner = phrase(side, depth);
      const bool is_parity = is_a<Xor>(*schema_, side) && inner.binding == Binding::junction;
      return is_parity ? inner.text : inner.within(Binding::relation);
    };
    return {join(operands_at(literal.atom), " ⊕ ", text), Binding::junction};
  }
  sides[1].negative = !literal.negative;
  if (lexicon_->sign(sides[0]) < 0) {
    sides = complements(sides);
  }
  const Math left = phrase(sides[0], depth).within(Binding::arrow);
  return {left + " ↔ " + phrase(sides[1], depth).within(Binding::arrow), Binding::arrow};
}

Math Wording::conditions(Guard guard) const {
  for (std::size_t j = 0; j < guard.size();) {
    Guard others = guard;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(j));
    if (entails(others, guard[j])) {
      guard = std::move(others);
    } else {
      ++j;
    }
  }
  // A condition bounds its last variable. One bound from each side makes a range.
  std::map<Variable, std::array<std::vector<Linear>, 2>> bounds;
  Guard rest;
  for (const Linear& condition : guard) {
    const bool is_equation = std::ranges::find(guard, 0 - condition) != guard.end();
    const Monomial last = condition.is_constant() ? Monomial{} : condition.monomials.back();
    if (is_equation || std::abs(last.coefficient) != 1) {
      rest.push_back(condition);
    } else {
      bounds[last.variable][last.coefficient > 0 ? 0 : 1].push_back(Linear(last.variable) -
                                                                    last.coefficient * condition);
    }
  }
  std::vector<Math> texts;
  if (!rest.empty()) {
    texts.push_back(notation_.guard(rest));
  }
  for (auto& [variable, sides] : bounds) {
    auto& [lows, highs] = sides;
    const Math name = notation_.linear(variable);
    for (; !lows.empty() && !highs.empty(); lows.pop_back(), highs.pop_back()) {
      texts.push_back(notation_.linear(lows.back()) + " ≤ " + name + " ≤ " +
                      notation_.linear(highs.back()));
    }
    for (const Linear& low : lows) {
      texts.push_back(name + " ≥ " + notation_.linear(low));
    }
    for (const Linear& high : highs) {
      texts.push_back(name + (high == 0 && !is_local(variable) ? " = " : " ≤ ") +
                      notation_.linear(high));
    }
  }
  return join(texts, ", ");
}

}  // namespace stabcert::explanation
