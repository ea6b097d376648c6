#include "prover/output/legend.hpp"

#include <algorithm>

namespace stabcert {
namespace {

constexpr std::size_t max_size_in_place = 16;

// Writes what a name stands for, with negations pushed inwards.
class Formulas {
 public:
  Formulas(const Schema& schema, std::size_t arity, Mentioned& mentioned)
      : schema_(&schema), notation_(schema, arity, &mentioned) {}

  [[nodiscard]] const Notation& notation() const { return notation_; }

  // Of a Conjunction, an Xor or an Iteration.
  [[nodiscard]] Math meaning(const Literal& name) const {
    const Meaning& meaning = (*schema_)[name.atom.symbol].meaning;
    if (const auto* iteration = std::get_if<Iteration>(&meaning)) {
      return iterated(*iteration, name);
    }
    const bool exclusive = std::holds_alternative<Xor>(meaning);
    std::vector<Math> pieces;
    for (const Literal& each : operands(meaning)) {
      const Literal instance = instantiate(each, name.atom.indices);
      pieces.push_back(operand(name.negative && !exclusive ? ~instance : instance));
    }
    if (exclusive) {
      return join(pieces, name.negative ? " ↔ " : " ⊕ ");
    }
    return join(pieces, name.negative ? " ∨ " : " ∧ ");
  }

  // The literal itself, or its meaning if that is small.
  [[nodiscard]] Math formula(const Literal& literal) const {
    std::size_t room = max_size_in_place;
    return is_connective(literal.atom.symbol) && fits(literal.atom.symbol, room)
               ? meaning(literal)
               : notation_.literal(literal);
  }

 private:
  [[nodiscard]] bool is_connective(SymbolId id) const {
    const Meaning& meaning = (*schema_)[id].meaning;
    return id != SymbolId{} &&
           (std::holds_alternative<Conjunction>(meaning) || std::holds_alternative<Xor>(meaning));
  }

  bool fits(SymbolId id, std::size_t& room) const {
    const auto* conjunction = std::get_if<Conjunction>(&(*schema_)[id].meaning);
    if (room == 0 || (conjunction != nullptr && conjunction->operands.size() > room)) {
      return false;
    }
    --room;
    return !is_connective(id) ||
           std::ranges::all_of(operands((*schema_)[id].meaning),
                               [&](const Literal& each) { return fits(each.atom.symbol, room); });
  }

  [[nodiscard]] Math operand(const Literal& literal) const {
    return bracketed_disjunction(std::vector{formula(literal)});
  }

  [[nodiscard]] Math iterated(const Iteration& iteration, const Literal& name) const {
    std::vector<Linear> inner = name.atom.indices;
    inner.back() = Notation::counter;
    const Literal body = instantiate(iteration.body, inner);
    const Math range = notation_.linear(inner.back()) + "=" +
                       notation_.linear(instantiate(iteration.low, inner)) + ".." +
                       notation_.linear(name.atom.indices.back());
    return (name.negative ? "⋁" : "⋀") + subscript(range) + " " +
           operand(name.negative ? ~body : body);
  }

  const Schema* schema_;
  Notation notation_;
};

std::size_t negations(const Math& math) {
  std::size_t count = 0;
  for (auto at = math.find("¬"); at != Math::npos; at = math.find("¬", at + 1)) {
    ++count;
  }
  return count;
}

std::vector<Explanation> explanations_of(const Schema& schema, SymbolId id, Mentioned& mentioned) {
  const Symbol& symbol = schema[id];
  const Formulas formulas(schema, symbol.arity, mentioned);
  const Notation& notation = formulas.notation();
  if (const auto* recursion = std::get_if<Recursion>(&symbol.meaning)) {
    const auto rule = [&](const Linear& index, const Literal& body) {
      std::vector<Linear> at = locals(symbol.arity);
      at[0] = index;
      return Explanation{id, notation.literal({{id, at}}), formulas.formula(instantiate(body, at))};
    };
    return {rule(0, recursion->base), rule(Linear(local(0)) + 1, recursion->step)};
  }
  const Literal name{{id, locals(symbol.arity)}};
  const Explanation positive{id, notation.literal(name), formulas.meaning(name)};
  const Explanation negative{id, notation.literal(~name), formulas.meaning(~name)};
  return {negations(negative.meaning) < negations(positive.meaning) ? negative : positive};
}

}  // namespace

std::vector<Explanation> legend(const Schema& schema, Mentioned names) {
  std::vector<Explanation> entries;
  std::vector<SymbolId> pending(names.begin(), names.end());
  while (!pending.empty()) {
    const SymbolId id = pending.back();
    pending.pop_back();
    Mentioned further;
    std::ranges::move(explanations_of(schema, id, further), std::back_inserter(entries));
    for (const SymbolId other : further) {
      if (names.insert(other).second) {
        pending.push_back(other);
      }
    }
  }
  std::ranges::stable_sort(entries, {}, &Explanation::symbol);
  return entries;
}

}  // namespace stabcert
