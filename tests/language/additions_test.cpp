// Tables, choices, quotients, remainders and formulas as arguments: what they mean, which version
// they need, and that the procedures still decide what uses them.
#include <doctest/doctest.h>

#include "checker/check.hpp"
#include "prover/driver/prove.hpp"
#include "tests/support/certified.hpp"

namespace stabcert::testing {
namespace {

// "unsat", the least n of a model, or why there is no verdict.
std::string verdict_on(const std::string& text) {
  const Outcome outcome = prove(read_schema(text), {});
  if (!outcome.certificate) {
    return outcome.reasons.at(0);
  }
  CHECK(rejection(*outcome.certificate, 6) == "");
  const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
  return model == nullptr ? "unsat" : "n=" + std::to_string(model->parameters[0]);
}

void check_verdicts(const std::vector<std::pair<std::string, std::string>>& problems) {
  for (const auto& problem : problems) {
    CAPTURE(problem.first);
    CHECK(verdict_on(problem.first) == problem.second);
  }
}

std::string count_of(int choices) {
  std::string sum = "0";
  for (int j = 0; j < choices; ++j) {
    sum += " + (c" + std::to_string(j) + "_i ? 1 : 0)";
  }
  return sum;
}

TEST_CASE("quotients round down, and bind as products do") {
  for (const char* fact :
       {"-7 % 3 = 2", "-7 / 3 = -3", "7 / 2 * 2 = 6", "2 * 7 % 4 = 2", "1 - 7 % 3 = 0",
        "100 / 5 / 3 = 6", "-(7 % 3) = -1", "1000 % 256 = 232", "-6 / 3 = -2", "5 % 1 = 0",
        "-9223372036854775807 % 9223372036854775806 = 9223372036854775805"}) {
    CAPTURE(fact);
    CHECK(read_schema(fact).formula == truth(true));
  }
}

TEST_CASE("a choice binds loosest, and groups to the right") {
  for (const auto& [text, bracketed] : std::map<std::string, std::string>{
           {"a <-> b ? c -> d : e <-> f", "(a <-> b) ? (c -> d) : (e <-> f)"},
           {"a ? b : c ? d : e", "a ? b : (c ? d : e)"},
           {"a ? b ? c : d : e", "a ? (b ? c : d) : e"},
           {"/\\i=0..n a_i ? b : c", "(/\\i=0..n a_i) ? b : c"},
           {"a ? b : c", "a /\\ b \\/ ~a /\\ c"}}) {
    Schema schema = read_schema(text);
    CHECK(add_further(schema, {{}, bracketed}) == schema.formula);
  }
}

TEST_CASE("remainders and quotients of counters stay decidable") {
  check_verdicts({
      {R"(p_0 /\ /\i=0..n (p_i <-> ~p_i+1) /\ n % 2 = 0 /\ ~p_n)", "unsat"},
      {R"(/\i=0..n (p_i <-> i % 3 = 1) /\ \/i=0..n-3 (p_i (+) p_i+3))", "unsat"},
      {R"(/\i=0..n (i <= n/2 -> (p_i <-> p_n-i)) /\ \/i=0..n (p_i (+) p_n-i))", "unsat"},
      {R"(\/i=-5..n (i % 3 = 2 (+) (i + 1) % 3 = 0))", "unsat"},
      {"n/2 + (n+1)/2 != n", "unsat"},
      {"n % 5 = 3 /\\ n / 2 % 3 = 1", "n=3"},
      {"n % 1000 = 999 /\\ n / 1000 = 2", "n=2999"},
      {"let Odd(x, d) := x % d = 1 in Odd(n, 4) /\\ n > 1", "n=5"},
  });
}

TEST_CASE("choices and remainders in a theory") {
  const std::string ints = "var x : Int in ";
  check_verdicts({
      {ints + R"(x_0 = 0 /\ /\i=0..n x_{i+1} = (c_i ? x_i + 1 : x_i) /\ x_{n+1} < 0)", "unsat"},
      {ints + R"(x_0 = 0 /\ /\i=0..n x_{i+1} = (c_i ? x_i + 1 : x_i) /\ x_{n+1} = 4)", "n=3"},
      {ints + R"(x_0 = 1 /\ /\i=0..n x_{i+1} = x_i + 3 /\ x_n % 5 = 0)", "n=3"},
      {ints + R"(/\i=0..n (x_i >= 0 /\ x_{i+1} = x_i / 2) /\ x_n > x_0)", "unsat"},
      {ints + "x_n % 2 > 1", "unsat"},
      {ints + "x = -7 /\\ (x % 3 != 2 \\/ x / 3 != -3)", "unsat"},
      {"var r : Real in var f : Real -> Real in 2*r = 1 /\\ f(r + n/2) > r /\\ n = 3", "n=3"},
      {"var a, b : U in var f : Bool -> U in a != b /\\ f(a = b) != f(false)", "unsat"},
      {"var a, b : U in (p ? a : b) != a /\\ (p ? a : b) != b", "unsat"},
      {"/\\i=0..n " + count_of(9) + " <= 1 /\\ \\/i=0..n (c0_i /\\ c8_i)", "unsat"},
  });
}

TEST_CASE("a sum of choices costs no more than its text") {
  CHECK(read_schema("/\\i=0..n " + count_of(2000) + " <= 3").symbols.size() < 20 * 2000);
}

TEST_CASE("a large argument is not copied into each iteration") {
  // 2^14 terms under 900 iterations: copies would take gigabytes.
  std::string text = "var f : Int, Int -> Int in let M0(T) := ";
  for (int j = 0; j < 900; ++j) {
    text += "/\\i=0..0 ";
  }
  text += "T > 0 in ";
  for (int j = 1; j <= 14; ++j) {
    text += "let M" + std::to_string(j) + "(T) := M" + std::to_string(j - 1) + "(f(T, T)) in ";
  }
  CHECK(read_schema(text + "M14(n)").symbols.size() < 1000);
}

TEST_CASE("a macro's argument means what it means at the call") {
  check_verdicts({
      {R"(let Maj(A, B, C) := A /\ B \/ C /\ (A \/ B) in
          \/i=0..n (Maj(x_i, ~y_i, c_i) <-> Maj(~x_i, y_i, ~c_i)))",
       "unsat"},
      // The macro's own i does not capture the caller's.
      {R"(let All(A) := /\i=0..1 A in /\i=0..0 All(p_i) /\ ~p_1)", "n=0"},
      // After the iteration, the name is the argument again.
      {R"(let F(i) := /\i=0..0 p_i /\ i in F(~p_0))", "unsat"},
      {"let G := p /\\ q in let Not(A) := ~A in Not(G) /\\ G", "unsat"},
      {"let Not(A) := ~A in Not(p_n+1) /\\ p_{n+1}", "unsat"},
      {"let Not(A) := ~A in Not(true)", "unsat"},
      {"var x : Int in let Less(a, b) := a < b in Less(x_n + 1, (c ? x_n : x_n + 1))", "unsat"},
      {"let v_0 := p in let Not(A) := ~A in let v_i+1 := Not(v_i) in v_n /\\ ~p", "n=1"},
  });
}

TEST_CASE("atoms with different numbers of indices are different") {
  check_verdicts({
      {R"(p /\ ~p_0 /\ p_{0,0} /\ ~p_{0,0,0})", "n=0"},
      {R"(p_{n,1} /\ ~p_{1,n} /\ ~p_{0,1})", "n=2"},
      {R"(/\i=0..n /\j=0..n p_{i,j} /\ ~p_{n,0})", "unsat"},
  });
}

TEST_CASE("a model cannot choose the value of a named term") {
  const Schema schema = read_schema("var x : Int in x / 2 = 5");
  const SymbolId half = schema.named_terms.begin()->first;
  CHECK_NOTHROW(check_model(schema, {{0}, {{{schema.by_spelling.at({"x", 0})}, {11}}}}));
  CHECK_THROWS_WITH(check_model(schema, {{0}, {{{half}, {5}}}}),
                    doctest::Contains("cannot choose"));
}

TEST_CASE("the version is 2 exactly where version 1 has no meaning") {
  const std::string bools = "var b : Bool in var f : Bool -> Bool in ";
  for (const std::string& text : std::vector<std::string>{
           "p_{n} // a ? b : n % 2", "2*3 = n*2", "let F(A, i) := A_i in F(p, 2n-1)",
           "let G := q in let F(A) := A_0 in F(G)", "let F(A) := A in let G := F(p /\\ q) in p",
           bools + "f(f(true)) /\\ f(b)"}) {
    CAPTURE(text);
    CHECK(version_of(read_schema(text)) == 1);
  }
  for (const std::string& text : std::vector<std::string>{
           "p_{0,0}", "4 / 2 = n", "4 % 2 = n", "2*n*3 = 6", "let F := a ? b : c in p",
           "let F(A) := p in F(q_0)", "let G := q in let F(A) := A in F(G)", bools + "f(~b)",
           bools + "f(p)"}) {
    CAPTURE(text);
    CHECK(version_of(read_schema(text)) == 2);
  }
  for (const auto& [formula, version] :
       std::map<std::string, int>{{"#2_{k,k}", 1}, {"k % 2 = 0", 2}, {"let F := q in F", 2}}) {
    Schema schema = read_schema("/\\i=0..n /\\j=0..n p_i+j");
    add_further(schema, {{"k"}, formula});
    CHECK(version_of(schema) == version);
  }
}

TEST_CASE("a further formula may define new symbols, and nothing else") {
  const Schema schema = read_schema("var x : Int in let v_0 := p in let v_i+1 := v_i in P_{n,n}");
  const std::string cook = "let Q_{0,i} := P_{i,i} in let Q_{k+1,i} := ~Q_{k,i+1} in ";
  Schema extended = schema;
  const Literal first = add_further(extended, {{"k"}, cook + "Q_{k-1,0}"});
  CHECK(add_further(extended, {{"j"}, "Q_{j-1,0}"}) == first);
  CHECK(extended.assertions == schema.assertions);
  CHECK_THROWS_WITH(add_further(extended, {{}, cook + "true"}),
                    doctest::Contains("declared twice"));

  const std::string next = std::to_string(schema.symbols.size());
  const std::string after = std::to_string(schema.symbols.size() + 1);
  for (const auto& refusal : std::map<std::string, std::string>{
           {"let v_0 := false in let v_i+1 := false in true", "declared twice"},
           {"let P_0 := false in let P_i+1 := false in true", "declared twice"},
           {"let p_0 := false in let p_i+1 := false in true", "declared twice"},
           {"let x_0 := false in let x_i+1 := false in true", "declared twice"},
           {"let w_0 := ~w_0 in let w_i+1 := true in true", "depends on itself"},
           {"let w_0 := true in let w_i+1 := ~w_i+1 in true", "depends on itself"},
           {"let w_0 := ~#" + next + "_{0} in let w_i+1 := true in true", "no symbol has"},
           {"let w_0 := true in let w_i+1 := (w_i /\\ p) (+) ~#" + after + "_{i+2} in true",
            "no symbol has"},
           {"let w_0 := p_k in let w_i+1 := true in true", "not a parameter"},
           {"var y : Int in y > 0", "`var`"}}) {
    CAPTURE(refusal.first);
    Schema copy = schema;
    CHECK_THROWS_WITH(add_further(copy, {{"k"}, refusal.first}),
                      doctest::Contains(refusal.second.c_str()));
  }
}

}  // namespace
}  // namespace stabcert::testing
