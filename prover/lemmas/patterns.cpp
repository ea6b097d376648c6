#include "prover/lemmas/patterns.hpp"

#include <algorithm>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_patterns = 200;

void append_applications(const Term& term, std::vector<Pattern>& patterns) {
  for (const auto& [application, coefficient] : term.summands) {
    const auto& indices = application.head.indices;
    Pattern pattern{application.head.symbol, Sign::both, {indices.begin(), indices.end()}};
    for (const Term& argument : application.arguments) {
      pattern.positions.push_back(argument.summands.empty() ? std::optional(argument.offset)
                                                            : std::nullopt);
      append_applications(argument, patterns);
    }
    patterns.push_back(std::move(pattern));
  }
}

void tidy(std::vector<Pattern>& patterns) {
  std::ranges::sort(patterns);
  patterns.erase(std::ranges::unique(patterns).begin(), patterns.end());
  patterns.resize(std::min(patterns.size(), max_patterns));
}

}  // namespace

void Universals::append(const Literal& literal, std::vector<Pattern>& patterns) {
  for (Pattern pattern : within(literal.atom.symbol)) {
    for (std::optional<Linear>& position : pattern.positions) {
      if (position) {
        position = instantiate(*position, literal.atom.indices);
      }
    }
    if (pattern.equation) {
      pattern.equation = instantiate(*pattern.equation, literal.atom.indices);
    }
    if (literal.negative && pattern.sign != Sign::both) {
      pattern.sign = pattern.sign == Sign::positive ? Sign::negative : Sign::positive;
    }
    patterns.push_back(std::move(pattern));
  }
}

const std::vector<Pattern>& Universals::within(SymbolId id) {
  if (const auto known = within_.find(id); known != within_.end()) {
    return known->second;
  }
  const Symbol& symbol = (*schema_)[id];
  const std::vector<Linear> indices = locals(symbol.arity);
  const Pattern self{id, Sign::positive, {indices.begin(), indices.end()}};
  std::vector<Pattern> patterns;
  if (const auto* iteration = std::get_if<Iteration>(&symbol.meaning)) {
    // The last index is the counter inside, and the bound outside, so nothing may keep it.
    append(iteration->body, patterns);
    std::erase_if(patterns, [&](const Pattern& pattern) {
      return pattern.equation && reaches(*pattern.equation, local(symbol.arity - 1));
    });
    for (Pattern& pattern : patterns) {
      for (std::optional<Linear>& position : pattern.positions) {
        position =
            position && reaches(*position, local(symbol.arity - 1)) ? std::nullopt : position;
      }
    }
    patterns.push_back(self);
  } else if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
    patterns.push_back({SymbolId{}, Sign::both, {comparison->condition}});
  } else if (const auto* inequality = std::get_if<Inequality>(&symbol.meaning)) {
    append_applications(inequality->term, patterns);
  } else if (const auto* equality = std::get_if<Equality>(&symbol.meaning)) {
    append_applications(equality->left, patterns);
    append_applications(equality->right, patterns);
    Term difference = compared_term(symbol.meaning).value();
    if (reaches(difference.offset, local(0)) && !difference.summands.empty()) {
      patterns.push_back({SymbolId{}, Sign::both, {}, std::move(difference)});
    }
  } else if (const auto* recursion = std::get_if<Recursion>(&symbol.meaning)) {
    // One step deep: within its own rule, the symbol stands for itself alone.
    patterns = within_[id] = {self};
    append(recursion->step, patterns);
    append(recursion->base, patterns);
  } else if (!symbol.spelling.empty()) {
    patterns.push_back(self);
  } else {
    for (const Literal& operand : operands(symbol.meaning)) {
      append(operand, patterns);
      if (std::holds_alternative<Xor>(symbol.meaning)) {
        append(~operand, patterns);
      }
    }
  }
  tidy(patterns);
  return within_[id] = std::move(patterns);
}

Universal Universals::make(const Axiom& statement, std::optional<AxiomId> axiom) {
  Universal universal{statement, axiom, {}, {}, {}};
  std::vector<Pattern> patterns;
  for (const Literal& literal : universal.clause) {
    append(literal, patterns);
  }
  tidy(patterns);
  for (Pattern& pattern : patterns) {
    if (pattern.symbol != SymbolId{}) {
      universal.patterns.push_back(std::move(pattern));
    } else if (pattern.equation) {
      universal.equations.push_back(std::move(*pattern.equation));
    } else if (pattern.positions[0]) {
      universal.turns.push_back(*pattern.positions[0]);
    }
  }
  return universal;
}

const Universal& Universals::of(AxiomId axiom) {
  if (!axioms_.contains(axiom)) {
    axioms_[axiom] = make((*schema_)[axiom], axiom);
  }
  return axioms_[axiom];
}

const Universal& Universals::of(SymbolId iteration) {
  if (!iterations_.contains(iteration)) {
    const std::size_t arity = (*schema_)[iteration].arity;
    const Literal whole{{iteration, locals(arity)}};
    const Linear counter = local(arity);
    const Guard in_range{counter - low_of(*schema_, whole), local(arity - 1) - counter};
    iterations_[iteration] = make({arity + 1, in_range, {body_of(*schema_, whole, counter)}}, {});
  }
  return iterations_[iteration];
}

}  // namespace stabcert::lemmas
