#include "prover/unrestricted/cells.hpp"

#include <algorithm>

#include "prover/base/counters.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_occurrences = 200;

// Adds what the iteration's body holds at the last and at the first value of the counter.
void append_inner(std::set<Occurrence>& found, const Schema& schema, const Literal& iteration,
                  Cells& cells) {
  const Linear counter = iteration.atom.indices.back();
  for (const Occurrence& last : cells.of(body_of(schema, iteration, counter))) {
    const bool varies = mentions(last.literal.atom, counter.monomials[0].variable);
    found.insert({last.literal, last.at_bound || varies});
  }
  for (const Occurrence& first : cells.of(body_of(schema, iteration, low_of(schema, iteration)))) {
    if (!found.contains(first)) {
      found.insert({first.literal, true});
    }
  }
}

}  // namespace

bool is_compound(const Schema& schema, const Literal& literal) {
  const Symbol& symbol = schema[literal.atom.symbol];
  return !symbol.definition.empty() && !means<Iteration, Recursion>(symbol);
}

std::vector<Occurrence> Cells::of(SymbolId id) {
  const Symbol& symbol = (*schema_)[id];
  const Literal self{{id, locals(symbol.arity)}};
  // The entry is made first, so that a defined symbol within its own rule yields just itself.
  const auto [entry, is_new] = known_.try_emplace(id, std::vector<Occurrence>{{self}});
  if (!is_new || (operands(symbol.meaning).empty() && id != SymbolId{})) {
    return entry->second;
  }
  std::set<Occurrence> found;
  if (is_iteration(*schema_, self)) {
    append_inner(found, *schema_, self, *this);
  } else if (const auto* recursion = std::get_if<Recursion>(&symbol.meaning)) {
    std::ranges::copy(of(recursion->step), std::inserter(found, found.end()));
    found.insert({self});
  } else {
    for (const Literal& operand : operands(symbol.meaning)) {
      std::ranges::copy(of(operand), std::inserter(found, found.end()));
      if (std::holds_alternative<Xor>(symbol.meaning)) {
        std::ranges::copy(of(~operand), std::inserter(found, found.end()));
      }
    }
  }
  entry->second.assign(found.begin(), found.end());
  entry->second.resize(std::min(found.size(), max_occurrences));
  return entry->second;
}

std::vector<Occurrence> Cells::of(const Literal& literal) {
  std::vector<Occurrence> result = of(literal.atom.symbol);
  effort_->spend(10 + 15 * result.size());
  for (Occurrence& occurrence : result) {
    occurrence.literal = instantiate(occurrence.literal, literal.atom.indices);
    occurrence.literal.negative = occurrence.literal.negative != literal.negative;
  }
  return result;
}

bool Cells::related(const Literal& a, const Literal& b) {
  const auto symbol = [](const Occurrence& occurrence) { return occurrence.literal.atom.symbol; };
  const std::vector<Occurrence> left = of(a.atom.symbol);
  return std::ranges::find_first_of(left, of(b.atom.symbol), {}, symbol, symbol) != left.end();
}

}  // namespace stabcert::unrestricted
