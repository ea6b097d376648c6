#include "prover/output/legend.hpp"

#include <algorithm>

#include "prover/base/formulas.hpp"
#include "prover/base/walks.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_size_in_place = 16;

bool is_connective(const Schema& schema, SymbolId id) {
  return is_compound(schema, id) && !means<Iteration>(schema[id]);
}

// Takes one unit of room for each connective and atom, and says whether there was enough.
bool fits(const Schema& schema, SymbolId id, std::size_t& room) {
  const auto* conjunction = std::get_if<Conjunction>(&schema[id].meaning);
  if (room == 0 || (conjunction != nullptr && conjunction->operands.size() > room)) {
    return false;
  }
  --room;
  const auto fits_too = [&](const Literal& each) { return fits(schema, each.atom.symbol, room); };
  return !is_connective(schema, id) || std::ranges::all_of(operands(schema[id].meaning), fits_too);
}

// The literal, or with negations pushed inwards what it stands for: if that is small, or `opened`.
Math legend_text(const Schema& schema, const Notation& notation, const Literal& literal,
                 bool opened = false) {
  const SymbolId id = literal.atom.symbol;
  std::size_t room = max_size_in_place;
  if (!opened && !(is_connective(schema, id) && fits(schema, id, room))) {
    return notation.literal(literal);
  }
  const auto operand = [&](const Literal& each) {
    return bracketed(legend_text(schema, notation, each));
  };
  if (means<Iteration>(schema[id])) {
    const auto [range, body] = notation.iteration(literal, 0);
    return range + " " + operand(body);
  }
  const Clause inner = operands_of(schema, literal.atom);
  if (means<Xor>(schema[id])) {
    return join(inner, literal.negative ? " ↔ " : " ⊕ ", operand);
  }
  return literal.negative ? join(complements(inner), " ∨ ", operand) : join(inner, " ∧ ", operand);
}

std::size_t negations(const Math& math) {
  std::size_t count = 0;
  for (auto at = math.find("¬"); at != Math::npos; at = math.find("¬", at + 1)) {
    ++count;
  }
  return count;
}

std::vector<Explanation> explanations_of(const Schema& schema, SymbolId id, Mentioned& mentioned) {
  const Notation notation(schema, schema[id].arity, &mentioned);
  const auto entry = [&](const Literal& name, const Literal& meaning, bool opened) {
    return Explanation{id, notation.literal(name), legend_text(schema, notation, meaning, opened)};
  };
  if (means<Recursion>(schema[id])) {
    const auto [base, step] = defining_rules(schema, id);
    return {entry(base.first, base.second, false), entry(step.first, step.second, false)};
  }
  const Literal name{{id, locals(schema[id].arity)}};
  const Explanation positive = entry(name, name, true);
  const Explanation negative = entry(~name, ~name, true);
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
