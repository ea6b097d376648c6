#include <doctest/doctest.h>

#include "tests/checker/cases.hpp"

namespace stabcert::testing {
namespace {

// Puts a lemma into a refutation of `false`, in a case where the local k has the value of n.
class Bench {
 public:
  Literal literal(const std::string& formula) { return add_further(schema_, {{"k"}, formula}); }

  void check(const Step& lemma, const std::string& all, const std::string& unfolded) const {
    const Rule rule{{}, {}, {lemma, Instance{AxiomId{1}, {}}}, {ClauseId{1}}};
    const DeltaSymbol entry{
        "entry", 0, {{}, {}, {Conclusion{}}}, {}, {Division{parameter(0), {{rule}}}}};
    check_cases(json_of({schema_, Refutation{Construction::lemma, {entry}}}),
                {{"lemma", {}, all, unfolded}});
  }

 private:
  Schema schema_ = read_schema(
      "var x, y : Int in var r, s : Real in var u : Nat in var b : Bool in var a, c, d, e : E in "
      "var f, g : E -> E in var h : E, E -> E in var v : Int -> Int in p ∧ false");
};

struct Hypothesis {
  std::string formula;
  Integer coefficient = 1;
  Integer divisor = 0;
};

void farkas(const std::vector<Hypothesis>& hypotheses, const std::string& all,
            const std::string& unfolded = "") {
  Bench bench;
  Farkas lemma;
  std::string text;
  for (const auto& [formula, coefficient, divisor] : hypotheses) {
    lemma.rows.push_back({bench.literal(formula), coefficient, divisor});
    text += formula + "; ";
  }
  CAPTURE(text);
  bench.check(lemma, all, unfolded);
}

TEST_CASE("Farkas: coefficients") {
  farkas({{"x >= 1", 2}, {"2x <= y"}, {"y <= 1"}}, "accepted");
  farkas({{"x >= 1", 3}, {"2x <= y"}, {"y <= 1"}}, "x remains");
  farkas({{"x >= 1", 1}, {"2x <= y"}, {"y <= 1"}}, "x remains");
  farkas({{"x >= 1", 2}, {"2x <= y"}, {"y <= 2"}}, "0 >= 0, is no contradiction");
  farkas({{"x >= 1"}, {"x >= 0", -1}}, "not positive");
  farkas({{"x > 0", 0}}, "not positive");
  farkas({}, "no contradiction");
  farkas({{"x >= 4", INT64_MAX / 2}, {"x <= 4", INT64_MAX / 2}}, "overflow");
}

TEST_CASE("Farkas: strict and weak bounds") {
  farkas({{"r < s"}, {"s <= r"}}, "accepted");
  farkas({{"s <= r"}, {"r < s"}}, "accepted");
  farkas({{"r <= s"}, {"s <= r"}}, "no contradiction");
  farkas({{"r < s"}, {"s < r + 1"}}, "1 > 0, is no contradiction");
}

TEST_CASE("Farkas: rounding") {
  farkas({{"x < y", 1, 1}, {"y < x + 1"}}, "accepted");
  farkas({{"x < y"}, {"y < x + 1"}}, "no contradiction");
  farkas({{"x < y", 1, 1}, {"y <= x + 1"}}, "no contradiction");
  farkas({{"r < s", 1, 1}, {"s < r + 1"}}, "real number is rounded");
  farkas({{"2x >= 1", 1, 2}, {"2x <= 1", 1, 2}}, "accepted");
  farkas({{"2x >= -1", 1, 2}, {"2x <= -1", 1, 2}}, "accepted");
  farkas({{"2x >= 2", 1, 2}, {"2x <= 2", 1, 2}}, "no contradiction");
  farkas({{"2r >= 1", 1, 2}, {"2r <= 1", 1, 2}}, "real number is rounded");
  farkas({{"3x >= 3", 1, 2}, {"x <= 1"}}, "does not divide");
  farkas({{"2x >= k + 1", 1, 2}, {"x <= 0"}}, "does not divide", "accepted");
  farkas({{"x >= 1", 1, -1}, {"x <= 0"}}, "divisor is negative");
}

TEST_CASE("Farkas: what the sorts and the parameters allow") {
  farkas({{"u < 0"}}, "accepted");
  farkas({{"u <= 0"}}, "no contradiction");
  farkas({{"u > 0"}}, "u remains");
  farkas({{"x < 0"}}, "x remains");
  farkas({{"r < 0"}}, "r remains");
  farkas({{"b > 1"}}, "accepted");
  farkas({{"b < 0"}}, "accepted");
  farkas({{"b"}}, "no contradiction");
  farkas({{"¬b"}}, "no contradiction");
  farkas({{"n < 0"}}, "accepted");
  farkas({{"n > 0"}}, "n remains", "at n=1");
  farkas({{"k < 0"}}, "x0 remains", "accepted");
  farkas({{"x_k >= k"}, {"x_k < 3"}, {"k >= 3"}}, "accepted");
  farkas({{"x_k > 0"}, {"x_{k+1} < 0"}}, "remains");
  farkas({{"x_n > 0"}, {"x_0 < 0"}}, "remains", "at n=1");
  farkas({{"v(x) > 0"}, {"v(y) < 0"}}, "v remains");
  farkas({{"p"}}, "not an inequality");
  farkas({{"x = y"}}, "not an inequality");
}

void congruence(const std::string& conclusion, bool by_arguments,
                const std::vector<std::vector<std::string>>& paths, const std::string& all,
                const std::string& unfolded = "") {
  CAPTURE(conclusion);
  Bench bench;
  Congruence lemma{bench.literal(conclusion).atom, by_arguments, {}};
  for (const std::vector<std::string>& path : paths) {
    lemma.paths.emplace_back();
    for (const std::string& link : path) {
      lemma.paths.back().push_back(bench.literal(link).atom);
    }
  }
  bench.check(lemma, all, unfolded);
}

TEST_CASE("congruence: paths") {
  congruence("a = e", false, {{"a = d", "d = c", "c = e"}}, "accepted");
  congruence("a = a", false, {{}}, "accepted");
  congruence("a = e", false, {{"a = d", "c = e"}}, "does not continue");
  congruence("a = e", false, {{"a = d", "d = c"}}, "misses its end");
  congruence("a = e", false, {{}}, "misses its end");
  congruence("a = e", false, {}, "number of paths");
  congruence("a = e", false, {{"a = e"}, {"a = e"}}, "number of paths");
  congruence("a_0 = a_n", false, {{}}, "misses its end", "at n=1");
  congruence("p", false, {{}}, "not an equality");
  congruence("a = a", false, {{"x >= y"}}, "not an equality");
}

TEST_CASE("congruence: arguments") {
  congruence("f(a) = f(d)", true, {{"a = c", "c = d"}}, "accepted");
  congruence("h(a, c) = h(a, d)", true, {{}, {"c = d"}}, "accepted");
  congruence("f_k(a) = f_k(d)", true, {{"a = d"}}, "accepted");
  congruence("h(a, c) = h(a, d)", true, {{}}, "number of paths");
  congruence("h(a, c) = h(a, d)", true, {{"c = d"}, {}}, "does not continue");
  congruence("f(a) = f(d)", true, {{"a = c"}}, "misses its end");
  congruence("f(a) = g(a)", true, {{}}, "different functions");
  congruence("f_k(a) = f_{k+1}(a)", true, {{}}, "different functions");
  congruence("v(x) = v(x) + 1", true, {{}}, "not an application");
  congruence("v(x) = 2v(x)", true, {{}}, "not an application");
  congruence("v(x) = v(x) + v(y)", true, {{}}, "not an application");
  congruence("v(x) = 0", true, {{}}, "not an application");
}

// The symbols a, c and d, or x, come first, each without an index and with one.
TEST_CASE("a lemma yields the clause that it proves") {
  const std::string axioms = R"({"axiom":1,"at":[]},{"axiom":2,"at":[]},)";
  check_cases(entry_only("var x : Int in x >= 1 ∧ x < 0",
                         R"({"where":[],"atoms":[[3],[4]],"steps":[)" + axioms + R"(
      {"farkas":[{"hypothesis":[3],"coefficient":1,"divisor":0},{"hypothesis":{"not":[4]},"coefficient":1,"divisor":0}]},
      {"chain":[2,0,0,3,1]}],"results":[3]})"),
              {
                  {"Farkas", {}, "accepted"},
                  {"a hypothesis that the schema denies",
                   {"x < 0", "x >= 0"},
                   "cannot resolve",
                   "but the conclusion is"},
              });
  check_cases(entry_only("var a, c, d : E in a = c ∧ c = d ∧ a != d",
                         R"({"where":[],"atoms":[[7],[8],[9]],"steps":[)" + axioms + R"(
      {"axiom":3,"at":[]},{"congruence":[9],"by_arguments":false,"paths":[[[7],[8]]]},
      {"chain":[3,0,0,2,1,5,2]}],"results":[4]})"),
              {
                  {"congruence", {}, "accepted"},
                  {"a link that the schema denies",
                   {"c = d", "c != d"},
                   "cannot resolve",
                   "but the conclusion is"},
              });
}

}  // namespace
}  // namespace stabcert::testing
