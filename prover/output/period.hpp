#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/schema.hpp"

namespace stabcert {

// D, for the defined symbol `multiple_of_D` by which remainders are read. The text asks about it
// only at indices from 0 on.
inline std::optional<Integer> period_of(const Symbol& symbol) {
  constexpr std::string_view prefix = "multiple_of_";
  return symbol.spelling.starts_with(prefix)
             ? std::optional<Integer>(std::stoll(symbol.spelling.substr(prefix.size())))
             : std::nullopt;
}

}  // namespace stabcert
