#include <doctest/doctest.h>

#include "prover/output/ground/instance.hpp"
#include "tests/output/fixtures.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_schema.hpp"

namespace stabcert::testing {
namespace {

using Clauses = std::set<std::string>;

Clauses clauses_at(const std::string& text, Integer n) {
  return spelled(expanded(read_schema(text), n));
}

}  // namespace

TEST_CASE("a schema in clausal form expands to exactly its clauses") {
  CHECK(clauses_at(problem("clausal/chain"), 2) == Clauses{"p_0", "~p_2", "p_1 ~p_0", "p_2 ~p_1"});
  CHECK(clauses_at(problem("clausal/long-clause"), 3) ==
        Clauses{"p_1 p_2 p_3", "~p_1", "~p_2", "~p_3"});
  CHECK(clauses_at(problem("clausal/long-clause"), 0) == Clauses{""});
  CHECK(clauses_at(R"(\/i=1..n p_i /\ /\i=1..n ~p_i)", 2) == Clauses{"p_1 p_2", "~p_1", "~p_2"});
  CHECK(clauses_at(R"(/\i=0..n (p_i -> \/j=0..i-1 q_j))", 2) ==
        Clauses{"~p_0", "q_0 ~p_1", "q_0 q_1 ~p_2"});
  CHECK(clauses_at(R"(/\i=0..n (i != 1 -> p_{i-1}))", 2) == Clauses{"p_-1", "p_1"});
  CHECK(clauses_at(R"((p_0 \/ p_n) /\ (q_0 \/ ~q_n))", 0) == Clauses{"p_0"});
  CHECK(clauses_at(R"(/\i=1..1000000000000 (i = 5 -> p_i))", 0) == Clauses{"p_5"});
  CHECK(clauses_at("true", 0).empty());
}

TEST_CASE("an instance is satisfiable iff the schema is at that n") {
  std::set<bool> answers;
  for (const Family family : {Family::flat, Family::bound_linear, Family::general}) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
      const std::string text = text_of(random_schema(family, seed, Size::small));
      const Schema schema = read_schema(text);
      CAPTURE(text);
      for (Integer n = 0; n < 4; ++n) {
        const bool expected = satisfiable(schema, all_at(schema, n));
        CHECK(satisfiable(expanded(schema, n).clauses) == expected);
        answers.insert(expected);
      }
    }
  }
  CHECK(answers.size() == 2);
}

TEST_CASE("shared subformulas are not unfolded") {
  std::string text = "let F0 := p (+) q in\n";
  for (int j = 1; j <= 60; ++j) {
    const std::string before = "F" + std::to_string(j - 1);
    text += "let F" + std::to_string(j) + " := ";
    text += "(" + before + " \\/ a) /\\ (";
    text += before + " \\/ b) in\n";
  }
  CHECK(expanded(read_schema(text + "F60"), 0).clauses.size() < 400);
}

TEST_CASE("long clauses past the limit keep their names, and a larger instance is refused") {
  const Schema schema = read_schema(problem("bound-linear/least-element"));
  const GroundInstance instance = ground_instance(schema, {20'000});
  CHECK(instance.long_clauses == LongClauses::named);
  CHECK(instance.clauses.size() < 100'000);
  CHECK_THROWS_WITH_AS(ground_instance(schema, {1'000'000'000'000}),
                       doctest::Contains("has about "), LimitReached);
  for (const auto* text : {R"(/\i=1..1000000000000 p_i)", R"(q \/ \/i=1..1000000000000 p_i)"}) {
    CHECK_THROWS_AS(ground_instance(read_schema(text), {0}), LimitReached);
  }
}

}  // namespace stabcert::testing
