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
};

// The counters free in the meaning become its indices, in their order, so that equal subformulas
// at different depths get one name. `counters` are indices even if they do not occur.
template <typename Kind>
Literal name(Schema& schema, Kind meaning, Place place, std::set<Variable> counters = {}) {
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
  // The arity tells an iteration over p_j from one over j whose body is p_i.
  const auto [entry, is_new] = schema.by_meaning.try_emplace({std::move(meaning), counters.size()});
  if (is_new) {
    entry->second = add_symbol(schema, {{}, counters.size(), entry->first.first, place});
  }
  return {{entry->second, {counters.begin(), counters.end()}}};
}

}  // namespace

SymbolId add_symbol(Schema& schema, Symbol symbol) {
  for (const Literal& operand : operands(symbol.meaning)) {
    symbol.depth = std::max(symbol.depth, schema[operand.atom.symbol].depth + 1);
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

}  // namespace stabcert
