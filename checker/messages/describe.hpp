// Texts for complaints and claims. No check depends on them.
#pragma once

#include <span>
#include <string>

#include "common/certificate.hpp"

namespace stabcert {

// The rules at the leaves of the cases, in the order of the file.
std::vector<const Rule*> rules_of(const DeltaSymbol& symbol);

// Local j is written xj, and a name without a spelling as # and its number.
std::string describe(const Schema& schema, const Linear& expression);
std::string describe(const Schema& schema, const Literal& literal);

std::string describe(const Refutation& refutation, std::size_t symbol);
std::string describe(const DeltaSymbol& symbol, const Rule& rule);  // by its position in the file
std::string describe(const Rule& rule, std::size_t step);

// The premise or the step that a clause of the rule comes from.
std::string describe_source(const Refutation& refutation, const Contract& contract,
                            const Rule& rule, ClauseId clause);

// "n=3, x0=2", from values by slot.
std::string describe_values(const Schema& schema, std::span<const Integer> values);

// The first few of `count` texts, with commas between.
template <typename Text>
std::string listed(std::size_t count, const Text& text) {
  constexpr std::size_t most = 40;
  std::string result;
  for (std::size_t j = 0; j < count && j < most; ++j) {
    result += (j == 0 ? "" : ", ") + text(j);
  }
  return count > most ? result + ", ..." : result;
}

}  // namespace stabcert
