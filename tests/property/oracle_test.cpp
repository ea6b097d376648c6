// The other properties are worth only as much as the oracle and the generator.
#include "tests/support/oracle.hpp"

#include <doctest/doctest.h>

#include "tests/property/property.hpp"
#include "tests/support/shrink.hpp"

namespace stabcert::testing {
namespace {

TEST_CASE("the oracle on instances whose answers are known") {
  const Schema anti_palindrome = read_schema(R"(/\i=0..n (p_i (+) p_n-i))");
  const Schema stride = read_schema(R"(p_0 /\ /\i=0..n (p_i -> p_i+m) /\ ~p_n)");
  for (Integer n = 0; n < 12; ++n) {
    CHECK(satisfiable(anti_palindrome, {n}) == (n % 2 == 1));
    const bool n_first = stride.parameters[0] == "n";
    CHECK(satisfiable(stride, {n_first ? n : 3, n_first ? 3 : n}) == (n % 3 != 0));
  }
}

TEST_CASE("a tree and its parsed text have models at the same values") {
  const auto agree = [](const Tree& tree) -> std::optional<Fault> {
    const Schema schema = read_schema(text_of(tree));
    for (Integer point = 0; point < 20; ++point) {
      const Values values{{"n", point % 5}, {"m", point / 5}};
      std::vector<Integer> parameters;
      parameters.reserve(schema.parameters.size());
      for (const std::string& name : schema.parameters) {
        parameters.push_back(values.at(name));
      }
      if (satisfiable(tree, values) != satisfiable(schema, parameters)) {
        return Fault{"read wrongly", ""};
      }
    }
    return std::nullopt;
  };
  for (const Family family : {Family::flat, Family::bound_linear, Family::general}) {
    for_random_schemata(family, Size::normal, 60, agree);
  }
}

TEST_CASE("many random schemata have no model and many a late one") {
  for (const Family family : {Family::flat, Family::bound_linear}) {
    int none = 0;
    int late = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      const std::optional<Integer> least = least_n(random_schema(family, seed), 6);
      none += least ? 0 : 1;
      late += least > 0 ? 1 : 0;
    }
    CHECK(none >= 25);
    CHECK(late >= 20);
  }
}

TEST_CASE("shrinking keeps the failure and nothing else") {
  const auto has_q = [](const Tree& tree) { return text_of(tree).find("q_") != std::string::npos; };
  const Formula p{Kind::atom, "p", {variable("i")}, {}};
  const Formula q{Kind::atom, "q", {variable("i") + 2}, {}};
  const Formula all{
      Kind::all, "i", {Index{}, variable("n")}, {{Kind::implication, "", {}, {p, q}}}};
  CHECK(text_of(shrink({{}, {}, {{Kind::atom, "a", {}, {}}, all}}, has_q)) == "q_{0}\n");
}

}  // namespace
}  // namespace stabcert::testing
