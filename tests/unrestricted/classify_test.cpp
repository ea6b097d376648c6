#include "prover/clausal/classify.hpp"

#include <doctest/doctest.h>

#include "tests/support/random_schema.hpp"

namespace stabcert {
namespace {

SchemaClass class_of(const std::string& text) {
  return classify(read_schema(text)).kind;
}

void expect(SchemaClass kind, const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    CAPTURE(text);
    CHECK(class_of(text) == kind);
  }
}

TEST_CASE("regular schemata") {
  expect(SchemaClass::regular,
         {"false", "p_2n /\\ n > 3", R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ \/j=1..n ~p_j+2)",
          R"(/\i=-2..k-1 p_i /\ a)", R"(let Unused := p_2m in /\i=1..n p_i)"});
}

TEST_CASE("flat schemata") {
  expect(SchemaClass::flat,
         {R"(/\i=1..n p_i /\ \/i=0..n ~p_i)", R"(/\i=1..n p_i /\ \/i=1..n+1 ~p_i)",
          R"(/\i=1..4 p_i)", R"(/\i=1..n (p_i \/ a))", R"(/\i=1..n (n > 2 -> p_i))",
          R"(let v_0 := p_0 in let v_i+1 := v_i \/ p_i+1 /\ q_0 in ~v_n)"});
}

TEST_CASE("bound-linear schemata") {
  expect(SchemaClass::bound_linear,
         {R"(/\i=1..2n p_i)", R"(/\i=n..9 p_i)", R"(/\i=1..n p_n-i)", R"(/\i=1..n (p_i \/ q_0))",
          R"(/\i=1..n \/j=1..n-i (p_i \/ q_j))", R"(/\i=1..n (3i < n -> p_i))",
          R"(/\i=1..n \/j=1..n p_j)", R"(p_2n /\ /\i=1..4 p_i)",
          R"((p_0 /\ q_0) \/ /\i=1..n (p_0 /\ q_0))"});
}

TEST_CASE("further parameters") {
  expect(SchemaClass::compared_parameters, {R"(/\i=1..n (i = m -> p_i))", "p_n | m <= n"});
  expect(SchemaClass::general, {"p_m | m <= n", R"(/\i=m..n p_i)", R"(p_n /\ /\i=1..m p_i)"});
}

TEST_CASE("general schemata") {
  expect(SchemaClass::general,
         {R"(/\i=1..n p_2i)", R"(/\i=1..n /\j=1..n p_i+j)", R"(/\i=1..n /\j=i..n p_j)",
          R"(/\i=1..n /\j=1..2i p_j)", R"(/\i=1..n /\j=1..n (i < j -> p_j))",
          R"(let F(k) := p_k in /\i=1..n F(2i))",
          R"(let v_0 := a in let v_i+1 := v_i in /\i=1..n v_2i)"});
}

TEST_CASE("the rules for indices hold inside theory atoms") {
  const std::string declared = "var a : Int in var f : Int -> Int in ";
  CHECK(describe(classify(read_schema(declared + R"(/\i=1..n a_i < a_{i+1})"))) ==
        "regular, with theories");
  expect(SchemaClass::flat, {declared + R"(/\i=1..n f(a_i) = 0)"});
  expect(SchemaClass::compared_parameters, {declared + R"(/\i=1..n a_i < m)"});
  expect(SchemaClass::general,
         {declared + R"(/\i=1..n f(a_{2i}) = 0)", declared + R"(/\i=1..n /\j=1..n a_i < a_j)"});
}

TEST_CASE("the first cause is named, with its place") {
  const Classification found =
      classify(read_schema("p_n /\\\n  /\\i=1..n q_2i /\\\n/\\i=1..m p_i"));
  CHECK(describe(found) == "general (line 2, column 3: an index of q multiplies a counter by 2)");
}

TEST_CASE("random schemata are in the class that they are made for") {
  using testing::Family;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    CHECK(class_of(text_of(random_schema(Family::flat, seed))) <= SchemaClass::flat);
    CHECK(class_of(text_of(random_schema(Family::bound_linear, seed))) <=
          SchemaClass::bound_linear);
  }
}

}  // namespace
}  // namespace stabcert
