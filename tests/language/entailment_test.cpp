#include "common/entailment.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>

namespace stabcert {
namespace {

TEST_CASE("guards follow over the integers, and parameters are not negative") {
  const Linear n = parameter(0);
  const Linear k = local(0);
  CHECK(entails({}, n));
  CHECK_FALSE(entails({}, k));
  CHECK(entails({k - 1, n - k}, n - 1));
  CHECK_FALSE(entails({k - 1, n - k}, n - 2));
  CHECK(entails({2 * k - 1}, k - 1));
  CHECK(contradictory({2 * k - 2 * n - 1, 2 * n - 2 * k + 1}));
  CHECK_THROWS_AS(INT64_MAX * (2 * n), Error);
}

TEST_CASE("a guard that is called contradictory has no solution in a box") {
  std::mt19937 random(1);
  const auto small = [&] { return static_cast<Integer>(random() % 7) - 3; };
  std::size_t refuted = 0;
  for (int round = 0; round < 3000; ++round) {
    Guard guard(4);
    for (Linear& condition : guard) {
      condition = small();
      for (const Variable variable : {parameter(0), local(0), local(1)}) {
        add_multiple(condition, small(), variable);
      }
    }
    if (!contradictory(guard)) {
      continue;
    }
    ++refuted;
    std::vector<Integer> values(slot(local(2)));
    bool solved = false;
    for (Integer point = 0; point < Integer{7} * 13 * 13; ++point) {
      values[0] = point % 7;
      values[slot(local(0))] = point / 7 % 13 - 6;
      values[slot(local(1))] = point / 7 / 13 - 6;
      solved =
          solved || std::ranges::all_of(guard, [&](auto& e) { return evaluate(e, values) >= 0; });
    }
    CHECK_FALSE(solved);
  }
  CHECK(refuted > 300);
}

}  // namespace
}  // namespace stabcert
