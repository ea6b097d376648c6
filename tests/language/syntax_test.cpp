// What texts mean, shown by pairs that must read as the same formula.
#include <doctest/doctest.h>

#include "common/schema.hpp"
#include "tests/support/oracle.hpp"

namespace stabcert {
namespace {

// Equal subformulas are one name, so their exclusive or is the constant false.
bool same_formula(const std::string& declarations, const std::string& a, const std::string& b) {
  return read_schema(declarations + " (" + a + ") (+) (" + b + ")").formula == truth(false);
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit >> 8U);
    const auto low = static_cast<char>(unit & 0xFFU);
    bytes += {big_endian ? high : low, big_endian ? low : high};
  }
  return bytes;
}

TEST_CASE("connectives bind and group as the manual says") {
  const std::vector<std::pair<std::string, std::string>> pairs = {
      {R"(~p /\ q)", R"((~p) /\ q)"},
      {R"(p \/ q /\ r)", R"(p \/ (q /\ r))"},
      {R"(p (+) q \/ r)", R"(p (+) (q \/ r))"},
      {"p -> q (+) r", "p -> (q (+) r)"},
      {"p -> q -> r", R"(~p \/ ~q \/ r)"},
      {"p <-> q -> r", "p <-> (q -> r)"},
      {R"(/\i=1..n p_i /\ q)", R"((/\j=1..n p_j) /\ q)"},
      {R"(\/i=1..n ~p_i)", R"(~/\i=1..n p_i)"},
      {R"(p \/ p \/ q)", R"(q \/ p)"},
      {R"(¬p ∧ (q ∨ r) ⊕ s → ⊤ ∧ t ⇔ ⊥ ∨ u)", R"(~p /\ (q \/ r) (+) s -> t <-> u)"},
      {R"(⋀i=1..n−1 (i ≤ 2 ⇒ i ≠ n))", R"(/\i=1..n-1 (i <= 2 -> i != n))"},
  };
  for (const auto& pair : pairs) {
    CAPTURE(pair.first);
    CHECK(same_formula("", pair.first, pair.second));
  }
  CHECK_FALSE(same_formula("", R"(p \/ q /\ r)", R"((p \/ q) /\ r)"));
}

TEST_CASE("an index has several spellings") {
  for (const char* atom : {"p_2n-1", "p_2*n-1", "p_(2*n - 1)", "p_{n*2-1}", "p_-1+n+n", "p_2n - 1",
                           "p_{2*(n-1)+1}", "p_{-1+2n}"}) {
    CAPTURE(atom);
    CHECK(same_formula("", atom, "p_{2n-1}"));
  }
  CHECK_FALSE(same_formula("", "p", "p_0"));
  CHECK_FALSE(same_formula("", "S'", "S"));
}

TEST_CASE("a space after the index of a declared symbol ends the index") {
  CHECK(same_formula("var o, c : Int in", "o_n + 1 > c", "1 + o_{n} > c"));
  CHECK(same_formula("var o, c : Int in", "o_n+c > 0", "c + o_n > 0"));
  CHECK(same_formula("var o : Int in", "o_n*2 > 0", "2*o_n > 0"));
  CHECK(same_formula("var o : Int in let F(X, i) := X_i + 1 > 0 in", "F(o, n)", "o_n + 1 > 0"));
  CHECK_FALSE(same_formula("var o : Int in", "o_n + 1 > 0", "o_{n+1} > 0"));
}

TEST_CASE("macros capture nothing") {
  CHECK(same_formula(R"(let F(j) := /\i=1..n (p_i \/ q_j) in)", R"(\/i=1..n F(i+1))",
                     R"(\/i=1..n /\k=1..n (p_k \/ q_i+1))"));
  CHECK(same_formula("let F := p_i in", R"(/\i=1..n F)", R"(/\k=1..n p_i)"));
  CHECK(same_formula("let F := p in let G := F() in let F := q in", R"(G /\ F)", R"(p /\ q)"));
  CHECK(same_formula(R"(let F(A) := /\A=0..n A_A in)", "F(p)", R"(/\i=0..n p_i)"));
  CHECK(same_formula("let F(A, B) := A_B in", "F(B, A)", "B_A"));
}

TEST_CASE("an iteration whose body ignores its counter is not the one whose body uses it") {
  const Schema schema = read_schema(R"(~/\j=1..n p_j /\ \/i=1..n /\j=1..n p_i)");
  CHECK_FALSE(testing::satisfiable(schema, {1}));
  CHECK(testing::satisfiable(schema, {2}));
}

TEST_CASE("shared macros are not unfolded") {
  for (const std::string use :
       {R"(@(i) /\ (q_i \/ @(i)))", R"((p /\ @(i)) /\ (q /\ @(i+1)))",
        R"(/\j=0..n @(j) /\ /\j=1..n @(j))", R"((n > 1 -> @(i)) /\ (n < 5 -> @(i)))"}) {
    std::string text = "let M0(i) := p_i in\n";
    for (int j = 1; j <= 60; ++j) {
      text += "let M" + std::to_string(j) + "(i) := ";
      for (const char c : use) {
        text += c == '@' ? "M" + std::to_string(j - 1) : std::string(1, c);
      }
      text += " in\n";
    }
    CHECK(read_schema(text + "M60(n)").symbols.size() < 10'000);
  }
}

TEST_CASE("long runs of one connective are read") {
  for (const std::string connective : {R"( /\ )", R"( \/ )", " (+) ", " -> ", " <-> "}) {
    std::string text = "p_0";
    for (int j = 1; j < 50'000; ++j) {
      text += connective + "p_" + std::to_string(j);
    }
    CHECK(read_schema(text).axioms.size() > 50'000);
  }
}

TEST_CASE("files are read as people save them") {
  const std::string clean = "// a comment\np_0 /\\ ~p_n\n";
  const std::u16string wide = u"\uFEFF// \U0001F600\r\np_0 ∧ ¬p_n\r\n";
  for (const std::string& saved :
       {"\xEF\xBB\xBF" + clean, std::string("// caf\xE9\rp_0\xC2\xA0/\\\t~p_n"), utf16(wide, true),
        utf16(wide, false), std::string("p_0 /\\\r\n~ p_n // \xED\xA0\x80 \xC0\x8A q")}) {
    CHECK(same_schema(clean, saved));
  }
  // A space parts `0 n(x)` from `0n (x)`; the second makes the macro's name a parameter.
  CHECK_THROWS_AS(
      same_schema(R"(let n(A) := y in /\i=0..0 n (x))", R"(let n(A) := y in /\i=0..0n (x))"),
      Error);
  CHECK_FALSE(same_schema(clean, "p_0 /\\ p_n"));
  CHECK_FALSE(same_schema(clean, "q_0 /\\ ~q_n"));
}

TEST_CASE("a schema without a parameter has n, and --n means n before any other") {
  CHECK(read_schema("false").parameters == std::vector<std::string>{"n"});
  CHECK(main_parameter(read_schema("p_m /\\ p_n")) == 1);
  CHECK(main_parameter(read_schema("p_size /\\ p_m")) == 0);
}

TEST_CASE("clauses stay as they are, and comparisons become guards") {
  const Schema schema = read_schema(R"(/\i=1..n (i > 2 -> p_i /\ q_i -> r_i))");
  REQUIRE(schema.assertions == 2);
  CHECK(schema.axioms[1].guard.size() == 3);
  REQUIRE(schema.axioms[1].clause.size() == 3);
  for (const Literal& literal : schema.axioms[1].clause) {
    CHECK(std::holds_alternative<Proposition>(schema[literal.atom.symbol].meaning));
  }
}

TEST_CASE("a further formula is defined but not asserted") {
  Schema schema = read_schema("p_0 \\/ q_n");
  const std::size_t assertions = schema.assertions;
  const Literal name = add_further(schema, {{"k"}, "#1_{k} /\\ q_k+1"});
  CHECK(schema.assertions == assertions);
  CHECK(schema[name.atom.symbol].definition.size() == 3);
  CHECK_THROWS_AS(add_further(schema, {{}, "p_m"}), Error);
  CHECK_THROWS_AS(add_further(schema, {{}, "#1"}), Error);
  CHECK_THROWS_AS(add_further(schema, {{}, "#99_0"}), Error);
  CHECK_THROWS_AS(add_further(schema, {{}, "var v : Bool in v_0"}), Error);
}

}  // namespace
}  // namespace stabcert
