#include "common/names.hpp"

#include <algorithm>
#include <functional>
#include <set>

namespace stabcert {
namespace {

// Visits every linear expression of a meaning.
struct EachLinear {
  std::function<void(Linear&)> visit;

  void operator()(Atom& atom) const { std::ranges::for_each(atom.indices, std::ref(visit)); }
  void operator()(Literal& literal) const { (*this)(literal.atom); }
  void operator()(Comparison& meaning) const { visit(meaning.condition); }
  void operator()(Inequality& meaning) const { (*this)(meaning.term); }

  void operator()(Term& term) const {
    visit(term.offset);
    for (Summand& summand : term.summands) {
      (*this)(summand.application.head);
      std::ranges::for_each(summand.application.arguments, std::ref(*this));
    }
  }

  void operator()(Conjunction& meaning) const {
    std::ranges::for_each(meaning.operands, std::ref(*this));
  }

  void operator()(Xor& meaning) const {
    (*this)(meaning.left);
    (*this)(meaning.right);
  }

  void operator()(Iteration& meaning) const {
    visit(meaning.low);
    (*this)(meaning.body);
  }

  void operator()(Equality& meaning) const {
    (*this)(meaning.left);
    (*this)(meaning.right);
    if (meaning.bounds) {
      (*this)(*meaning.bounds);
    }
  }

  void operator()(Piecewise& value) const {
    for (auto& [condition, numerator] : value.cases) {
      (*this)(condition);
      (*this)(numerator);
    }
  }
};

// The counters free in the meaning become its indices, in their order, so that equal subformulas
// at different depths get one name. `counters` are indices even if they do not occur.
template <typename Kind>
std::vector<Linear> abstract_counters(Kind& meaning, std::set<Variable> counters = {}) {
  EachLinear{[&](Linear& expression) {
    for (const Monomial& monomial : expression.monomials) {
      if (is_local(monomial.variable)) {
        counters.insert(monomial.variable);
      }
    }
  }}(meaning);
  EachLinear{[&](Linear& expression) {
    for (auto& [variable, coefficient] : expression.monomials) {
      if (is_local(variable)) {
        const auto position = std::distance(counters.begin(), counters.find(variable));
        variable = local(static_cast<std::size_t>(position));
      }
    }
  }}(meaning);
  return {counters.begin(), counters.end()};
}

template <typename Kind>
Literal name(Schema& schema, Kind meaning, Place place, std::set<Variable> counters = {}) {
  std::vector<Linear> indices = abstract_counters(meaning, std::move(counters));
  // The arity tells an iteration over p_j from one over j whose body is p_i.
  const auto [entry, is_new] = schema.by_meaning.try_emplace({std::move(meaning), indices.size()});
  if (is_new) {
    entry->second = add_symbol(schema, {{}, indices.size(), entry->first.first, place});
  }
  return {{entry->second, std::move(indices)}};
}

// Each case implies  k·v = e,  or if that is rounded,  k·v ≤ e ≤ k·v + k - 1
Literal law_of(Schema& schema, const Atom& v, const Piecewise& value, Place place) {
  const Term multiple{{{{v, {}}, value.denominator}}, {}};
  std::vector<Literal> implications;
  for (const auto& [condition, numerator] : value.cases) {
    Literal holds;
    if (value.denominator == 1 || value.sort == "Real") {
      holds = equal(schema, multiple, numerator, value.sort, false, place);
    } else {
      Term rest = numerator;
      add_multiple(rest, -1, multiple);
      Term room{{}, value.denominator - 1};
      add_multiple(room, -1, rest);
      holds = conjunction(
          schema, {non_negative(schema, rest, place), non_negative(schema, room, place)}, place);
    }
    implications.push_back(disjunction(schema, {~condition, holds}, place));
  }
  return conjunction(schema, std::move(implications), place);
}

}  // namespace

SymbolId add_symbol(Schema& schema, Symbol symbol) {
  for (const auto& parts : {operands(symbol.meaning), laws_of(schema, symbol.meaning)}) {
    for (const Literal& part : parts) {
      symbol.depth = std::max(symbol.depth, schema[part.atom.symbol].depth + 1);
    }
  }
  const auto id = static_cast<SymbolId>(schema.symbols.size());
  if (!symbol.spelling.empty()) {
    schema.by_spelling[{symbol.spelling, symbol.arity}] = id;
  }
  schema.symbols.push_back(std::move(symbol));
  return id;
}

Literal conjunction(Schema& schema, std::vector<Literal> operands, Place place) {
  std::erase(operands, truth(true));
  std::ranges::sort(operands);
  operands.erase(std::ranges::unique(operands).begin(), operands.end());
  if (operands.empty()) {
    return truth(true);
  }
  if (operands.size() == 1 || operands.front() == truth(false)) {
    return operands.front();
  }
  return name(schema, Conjunction{std::move(operands)}, place);
}

Literal disjunction(Schema& schema, std::vector<Literal> operands, Place place) {
  for (Literal& operand : operands) {
    operand = ~std::move(operand);
  }
  return ~conjunction(schema, std::move(operands), place);
}

Literal choice(Schema& schema, const Literal& condition, const Literal& then,
               const Literal& otherwise, Place place) {
  return disjunction(schema,
                     {conjunction(schema, {condition, then}, place),
                      conjunction(schema, {~condition, otherwise}, place)},
                     place);
}

Literal exclusive_or(Schema& schema, Literal left, Literal right, Place place) {
  const bool flipped = left.negative != right.negative;
  left.negative = false;
  right.negative = false;
  if (right < left) {
    std::swap(left, right);
  }
  const Literal result = left == right         ? truth(false)
                         : left == truth(true) ? ~right
                                               : name(schema, Xor{left, right}, place);
  return flipped ? ~result : result;
}

Literal every(Schema& schema, Variable counter, Iteration iteration, Linear high, Place place) {
  if (iteration.body == truth(true)) {
    return truth(true);
  }
  Literal prefix = name(schema, std::move(iteration), place, {counter});
  prefix.atom.indices.back() = std::move(high);
  return prefix;
}

Literal non_negative(Schema& schema, Term term, Place place) {
  if (!term.summands.empty()) {
    return name(schema, Inequality{std::move(term)}, place);
  }
  const Linear& condition = term.offset;
  if (condition.is_constant()) {
    return truth(condition.constant >= 0);
  }
  return condition.monomials.back().coefficient > 0
             ? name(schema, Comparison{condition}, place)
             : ~name(schema, Comparison{complement(condition)}, place);
}

Literal equal(Schema& schema, Term left, Term right, const Sort& sort, bool further, Place place) {
  if (right < left) {
    std::swap(left, right);
  }
  std::optional<Literal> bounds;
  if (is_interpreted(sort)) {
    Term above = left;
    Term below = right;
    add_multiple(above, -1, right);
    add_multiple(below, -1, left);
    bounds = conjunction(
        schema, {non_negative(schema, above, place), non_negative(schema, below, place)}, place);
    // A further formula keeps its Equality, which congruence needs to get from f(k) to f(m).
    if (left.summands.empty() && right.summands.empty() && !further) {
      return *bounds;
    }
  }
  return name(schema, Equality{std::move(left), std::move(right), bounds}, place);
}

// M(0),  and  M(k) ↔ k ≥ modulus ∧ M(k - modulus). No name of the user's holds a `_`.
SymbolId multiples_of(Schema& schema, Integer modulus, Place place) {
  const std::string spelling = "multiple_of_" + std::to_string(modulus);
  if (const auto known = schema.by_spelling.find({spelling, 1});
      known != schema.by_spelling.end()) {
    return known->second;
  }
  const SymbolId id = add_symbol(schema, {spelling, 1, Recursion{}, place});
  const Linear previous = Linear(local(0)) - modulus;
  const Literal step =
      conjunction(schema, {non_negative(schema, {{}, previous}, place), {{id, {previous}}}}, place);
  set_rules(schema, id, {truth(true), step});
  return id;
}

void set_rules(Schema& schema, SymbolId id, const Recursion& rules) {
  Symbol& symbol = schema.symbols[number(id)];
  symbol.meaning = rules;
  symbol.depth =
      1 + std::max(schema[rules.base.atom.symbol].depth, schema[rules.step.atom.symbol].depth);
}

Term named_term(Schema& schema, Piecewise value, Place place) {
  std::vector<Linear> indices = abstract_counters(value);
  const std::size_t arity = indices.size();
  const auto [entry, is_new] = schema.by_value.try_emplace({value, arity});
  if (is_new) {
    const std::string spelling = "term_" + std::to_string(schema.symbols.size());
    entry->second = add_symbol(schema, {spelling, arity, Declared{{}, value.sort}, place});
    Literal law = law_of(schema, {entry->second, locals(arity)}, value, place);
    schema.named_terms[entry->second] = {std::move(value), std::move(law)};
  }
  return {{{{{entry->second, std::move(indices)}, {}}, 1}}, {}};
}

}  // namespace stabcert
