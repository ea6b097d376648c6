// What several searches share: points of a guard, rounding, elimination, and the text of a formula.
#include <doctest/doctest.h>

#include <random>

#include "prover/base/points.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/unrestricted/facts.hpp"

namespace stabcert::testing {
namespace {

TEST_CASE("extents, rounding and elimination agree with trying every value") {
  std::mt19937 random(1);
  const auto small = [&] { return static_cast<Integer>(random() % 9) - 4; };
  const Linear x = parameter(0);
  const Linear y = parameter(1);
  std::size_t met = 0;
  for (int round = 0; round < 2000; ++round) {
    Guard guard(2);
    for (Linear& condition : guard) {
      for (const Linear& unit : {x, y, Linear(1)}) {
        add_multiple(condition, small(), unit);
      }
    }
    std::vector<Integer> point{small(), 0};
    const auto [low, high] = extent_of(parameter(1), guard, point);
    const Guard without_y = unrestricted::eliminate(guard, parameter(1));
    for (Integer value = -25; value <= 25; ++value) {
      point[1] = value;
      const bool holds = meets(point, guard);
      met += holds ? 1 : 0;
      REQUIRE(holds == (low.value_or(value) <= value && value <= high.value_or(value)));
      REQUIRE(holds == meets(point, {rounded(guard[0]), rounded(guard[1])}));
      REQUIRE((!holds || meets(point, without_y)));
    }
  }
  CHECK(met > 10'000);
  CHECK(unrestricted::eliminate({2 * y - x, 3 - y}, parameter(1)) == Guard{6 - x});
}

TEST_CASE("tuples come by rising sum, each once") {
  std::vector<Integer> tuple(3);
  std::string seen;
  for (int count = 0; count < 10; ++count) {
    next_by_sum(tuple);
    seen += std::to_string(1000 + 100 * tuple[0] + 10 * tuple[1] + tuple[2]).substr(1) + " ";
  }
  CHECK(seen == "100 010 001 200 110 020 101 011 002 300 ");
}

TEST_CASE("the occurrences of a parameter are counted from the left") {
  const auto second_replaced = [](const std::string& formula) {
    const Schema schema = read_schema("var a : Int in var b : Int in " + formula);
    FormulaText text(schema);
    text.replace(parameter(0), 7, 0b10);
    return text.formula(schema.formula, 0);
  };
  CHECK(second_replaced("a_n >= b_n") == "a_n >= b_7");
  CHECK(second_replaced("a_n = b_n") == "a_n = b_7");
  CHECK(second_replaced("p_n (+) q_n") == "p_n (+) q_7");
  CHECK(second_replaced(R"(/\i=n..2n p_i)") == R"(/\i=n..14 p_i)");
  CHECK(second_replaced(R"(\/i=0..n p_{i+n})") == R"(\/i=0..n p_{i+7})");
}

}  // namespace
}  // namespace stabcert::testing
