// Random schemata with tables, choices, quotients, remainders and formulas as arguments. Each piece
// is made together with the function that evaluates it, which shares nothing with common/.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <vector>

namespace stabcert::testing {

// A proposition or a declared symbol: its spelling, its indices and its arguments.
using FreeCell = std::tuple<std::string, std::vector<std::int64_t>, std::vector<std::int64_t>>;
using Interpretation = std::function<std::int64_t(const FreeCell&)>;

struct EvaluableSchema {
  std::string text;  // `p` and `q` are propositions, and `x` and `f` are of sort Int
  std::function<bool(std::int64_t n, const Interpretation&)> holds;
};

EvaluableSchema random_with_additions(std::uint64_t seed, bool declares);

}  // namespace stabcert::testing
