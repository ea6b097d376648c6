#include "prover/output/legend.hpp"

#include <algorithm>

#include "prover/base/walks.hpp"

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
    const Symbol& symbol = (*schema_)[name.atom.symbol];
    if (means<Iteration>(symbol)) {
      const auto [range, body] = notation_.iteration(name, 0);
      return range + " " + operand(body);
    }
    const bool exclusive = means<Xor>(symbol);
    const std::vector<Math> pieces = mapped(operands(symbol.meaning), [&](const Literal& each) {
      return operand(instantiate(name.negative && !exclusive ? ~each : each, name.atom.indices));
    });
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
    return id != SymbolId{} && means<Conjunction, Xor>((*schema_)[id]);
  }

  // Takes one unit of room for each connective and atom, and says whether there was enough.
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
  if (means<Recursion>(symbol)) {
    return mapped(defining_rules(schema, id), [&](const auto& rule) {
      return Explanation{id, notation.literal(rule.first), formulas.formula(rule.second)};
    });
  }
  const Literal name{{id, locals(symbol.arity)}};
  const Explanation positive{id, notation.literal(name), formulas.meaning(name)};
  const Explanation negative{id, notation.literal(~name), formulas.meaning(~name)};
  return {negations(negative.meaning) < negations(positive.meaning) ? negative : positive};
}

}  // namespace

std::vector<Explanation> legend(const Schema& schema, Mentioned names) {
  std::vector<Explanation> entries;
  reachable_from(std::move(names), [&](SymbolId id) {
    Mentioned further;
    std::ranges::move(explanations_of(schema, id, further), std::back_inserter(entries));
    return further;
  });
  std::ranges::stable_sort(entries, {}, &Explanation::symbol);
  return entries;
}

}  // namespace stabcert
