// A point gives integer values to variables, by slot: the parameters, and then the locals.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>

#include "common/linear.hpp"

namespace stabcert {

using Point = std::vector<Integer>;

inline bool meets(const Point& point, const Guard& guard) {
  return std::ranges::all_of(guard, [&](const Linear& e) { return evaluate(e, point) >= 0; });
}

// The integers from `low` to `high`. A bound that is missing is infinite.
struct Extent {
  std::optional<Integer> low;
  std::optional<Integer> high;
};

// The values that a guard leaves to a variable, given those of the variables before it: 2j ≥ i and
// j ≤ n leave 2..5 to j, at n = 5 and i = 3. Conditions on later variables do not count. The point
// must have 0 for the variable itself.
inline Extent extent_of(Variable variable, const Guard& guard, std::span<const Integer> point) {
  Extent extent;
  for (const Linear& condition : guard) {
    const Monomial last = condition.is_constant() ? Monomial{} : condition.monomials.back();
    if (last.variable == variable && last.coefficient != 0) {
      const Integer room = floor_divide(evaluate(condition, point), std::abs(last.coefficient));
      if (last.coefficient > 0) {
        extent.low = std::max(extent.low.value_or(-room), -room);
      } else {
        extent.high = std::min(extent.high.value_or(room), room);
      }
    } else if (last.variable <= variable && evaluate(condition, point) < 0) {
      return {1, 0};
    }
  }
  return extent;
}

// Goes through all tuples of natural numbers by rising sum: 00, 10, 01, 20, 11, 02, 30, ...
inline void next_by_sum(std::vector<Integer>& tuple) {
  const auto first = std::ranges::find_if(tuple, [](Integer value) { return value > 0; });
  if (first == tuple.end() || first + 1 == tuple.end()) {
    tuple.front() = std::exchange(tuple.back(), 0) + 1;
  } else {
    ++*(first + 1);
    tuple.front() = std::exchange(*first, 0) - 1;
  }
}

}  // namespace stabcert
