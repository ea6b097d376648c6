// Questions about symbols and terms that several stages ask.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "common/schema.hpp"

namespace stabcert {

// Whether the symbol's meaning is of one of these kinds.
template <typename... Kinds>
bool means(const Symbol& symbol) {
  return (std::holds_alternative<Kinds>(symbol.meaning) || ...);
}

// Whether the reading made the symbol up, for a choice, a quotient or a remainder. No name of the
// user's has an underscore.
inline bool is_built_in(const Symbol& symbol) {
  return symbol.spelling.find('_') != std::string::npos;
}

// D, for the defined symbol `multiple_of_D` by which remainders are read. The text asks about it
// only at indices from 0 on.
inline std::optional<Integer> period_of(const Symbol& symbol) {
  constexpr std::string_view prefix = "multiple_of_";
  return symbol.spelling.starts_with(prefix)
             ? std::optional<Integer>(std::stoll(symbol.spelling.substr(prefix.size())))
             : std::nullopt;
}

// n + 2, for n - i + 2. So e ≥ 0 can be written with no minus: positive_part(e) ≥
// positive_part(-e).
inline Linear positive_part(Linear sum) {
  std::erase_if(sum.monomials, [](const Monomial& each) { return each.coefficient < 0; });
  sum.constant = std::max<Integer>(sum.constant, 0);
  return sum;
}

inline Term positive_part(Term sum) {
  std::erase_if(sum.summands, [](const Summand& each) { return each.coefficient < 0; });
  sum.offset = positive_part(std::move(sum.offset));
  return sum;
}

}  // namespace stabcert
