#include <doctest/doctest.h>

#include "checker/check.hpp"
#include "tests/checker/cases.hpp"

namespace stabcert::testing {
namespace {

constexpr const char* is_false = "the schema is false in the model";

std::string model_of(const std::string& schema, Integer n, const std::string& cells) {
  return R"({"format":"stabcert","version":1,"result":"satisfiable","schema":")" + schema +
         R"(","parameters":{"n":)" + std::to_string(n) + R"(},"model":[)" + cells + "]}";
}

void model(const std::string& schema, Integer n, const std::string& cells,
           const std::string& expected) {
  const std::string start = schema.substr(0, 100);
  CAPTURE(start);
  CAPTURE(cells);
  check_outcome(outcome_for_all(model_of(schema, n, cells)), expected);
}

TEST_CASE("models: connectives and iterations") {
  const std::string p12 = R"(["p",[1],[],1],["p",[2],[],1])";
  model("true", 0, "", "accepted");
  model("false", 0, "", is_false);
  model("⋀i=1..n p_i", 2, p12, "accepted");
  model("⋀i=1..n p_i", 3, p12, is_false);
  model("⋀i=0..n p_i", 2, p12, is_false);
  model("⋀i=1..n p_i", 0, "", "accepted");
  model("⋁i=1..n ¬p_i", 0, "", is_false);
  model("⋁i=1..n ¬p_i", 3, p12, "accepted");
  model("¬⋀i=1..n p_i ∧ ⋀i=1..n-1 p_i", 3, p12, "accepted");
  model("⋀i=1..n ⋁j=i..n (p_j ∧ j = i)", 2, p12, "accepted");
  model("⋀i=1..n ⋁j=i..n (p_j ∧ j > i)", 2, p12, is_false);
  model("p_1 ⊕ p_n", 2, p12, is_false);
  model("p_1 ⊕ p_n", 3, p12, "accepted");
  model("p_{-n} ∧ ¬p", 2, R"(["p",[-2],[],1],["p",[],[],0])", "accepted");
}

TEST_CASE("models: defined symbols") {
  const std::string even = "let v_0 := true in let v_i+1 := ¬v_i in v_n";
  model(even, 0, "", "accepted");
  model(even, 7, "", is_false);
  model(even, 200'000, "", "accepted");
  model(even, 7, R"(["v",[7],[],1])", "cannot choose");
  model(even, 1'000'000'000'000, "", "limit: expected to need");
}

TEST_CASE("models: sorts and exact arithmetic") {
  const std::string thirds = "var r : Real in 3r = 1";
  model(thirds, 0, R"(["r",[],[],[1,3]])", "accepted");
  model(thirds, 0, R"(["r",[],[],[333333333333333333,1000000000000000000]])", is_false);
  model(thirds, 0, R"(["r",[],[],[2,6]])", "lowest terms");
  model(thirds, 0, R"(["r",[],[],[-1,-3]])", "lowest terms");
  model(thirds, 0, R"(["r",[],[],[1,0]])", "lowest terms");
  model(thirds, 0, R"(["r",[],[],[1,3,0]])", "a numerator and a denominator");
  model("var r, s : Real in r + s = 1 ∧ r < s", 0, R"(["r",[],[],[1,6]],["s",[],[],[5,6]])",
        "accepted");
  model("var x : Int in 3x = 1", 0, R"(["x",[],[],[1,3]])", "sort Int");
  model("var x : Int in 4x = 0", 0, R"(["x",[],[],4611686018427387904])", "overflow");
  model("var u : Nat in u < 0", 0, R"(["u",[],[],-1])", "sort Nat");
  model("var b, c : Bool in b ∧ c ∧ b != c", 0, R"(["b",[],[],1],["c",[],[],2])", "sort Bool");
  model("var a, c : E in a != c", 0, R"(["a",[],[],[1,2]])", "sort E");
  model("p", 0, R"(["p",[],[],2])", "sort Bool");
}

TEST_CASE("models: functions") {
  const std::string schema =
      "var f : Int -> Int in var x : Int in f_n(x + 1) = n ∧ f_n(f_n(5)) = 0";
  model(schema, 3, R"(["x",[],[],4],["f",[3],[5],3])", "accepted");
  model(schema, 3, R"(["x",[],[],4],["f",[3],[5],3],["f",[3],[3],1])", is_false);
  model(schema, 3, R"(["f",[3],[],3])", "number of arguments");
  model(schema, 3, R"(["f",[3],[[10,2]],3])", "lowest terms");
}

TEST_CASE("models: malformed") {
  model("n < 0", -1, "", "negative");
  model("p", 0, R"(["q",[],[],1])", R"(no symbol "q")");
  model("p", 0, R"(["p",[0],[],1])", R"(no symbol "p")");
  model("p", 0, R"(["p",[],[],1],["p",[],[],0])", "a value already");
  model("p", 0, R"(["p",[],[],1,1])", "expected a symbol");
  model("n = m", 0, "", R"("m" is missing)");
  check_outcome(outcome_for_all(edited(model_of("true", 0, ""), {R"("n":0)", R"("n":0,"m":0)"})),
                "not a parameter");
}

TEST_CASE("models in memory are held to their schema too") {
  const Schema schema = read_schema("¬p");
  const auto outcome = [&](const Model& made) {
    return outcome_of([&] { check_model(schema, made); });
  };
  check_outcome(outcome({{0}, {}}), "accepted");
  check_outcome(outcome({{0, 0}, {}}), "one value to each parameter");
  check_outcome(outcome({{0}, {{{SymbolId{2}, {}, {}}, {}}}}), "unknown symbol");
  check_outcome(outcome({{0}, {{{SymbolId{1}, {4}, {}}, {}}}}), "number of indices");
}

TEST_CASE("models: cost") {
  model("⋀i=1..n ⋀j=1..n p", 1'000'000'000'000, R"(["p",[],[],1])", "accepted");
  model("⋀i=1..n ⋀j=1..i ¬p_j", 100'000, "", "accepted");
  model("⋀i=1..n ¬p_i", 1'000'000'000, "", "limit: expected to need");
  model("⋁i=1..n p_i", 1'000'000'000, R"(["p",[5000],[],1])", "accepted");
  std::string doubling = "let F0(i) := ¬p_i in ";
  for (int j = 1; j <= 60; ++j) {
    const std::string before = "F" + std::to_string(j - 1);
    doubling += "let F" + std::to_string(j) + "(i) := " + before + "(i) ∧ " + before + "(i+1) in ";
  }
  model(doubling + "F60(n)", 0, "", "accepted");
}

// Each symbol is within the limit on nesting, but reaches the one before through a shared name.
TEST_CASE("models: nesting through defined symbols has a limit") {
  std::string schema = "let v0_0 := q in let v0_i+1 := v0_i ∧ q in ";
  for (int j = 1; j <= 30; ++j) {
    const std::string name = "v" + std::to_string(j);
    schema += "let " + name + "_0 := q in let " + name + "_i+1 := (" + name + "_i ∧ q) ⊕ " +
              repeated("(p ⊕ ", 200) + "(v" + std::to_string(j - 1) + "_i ∧ q)" +
              repeated(")", 200) + " in ";
  }
  model(schema + "v30_n ∨ ¬v30_n", 3, "", "accepted");
  model(schema + "v30_n ∨ ¬v30_n", 31, "", "limit: names nest");
}

TEST_CASE("a model answers only for its own values") {
  const std::string three = model_of("n = 3", 3, "");
  check_outcome(outcome_for(three, 3, 3), "accepted");
  check_outcome(outcome_for(three, 0, 9), "accepted");
  check_outcome(outcome_for(three, 4, 9), "misuse: a model for n=3");
  check_outcome(outcome_for(three, 0, 2), "misuse: a model for n=3");
}

}  // namespace
}  // namespace stabcert::testing
