// Each mistake gets its place and its cause.
#include <doctest/doctest.h>

#include "common/schema.hpp"

namespace stabcert {
namespace {

struct Mistake {
  std::string text;
  std::size_t line;
  std::size_t column;
  std::string words;
};

void check_all(const std::vector<Mistake>& mistakes) {
  for (const Mistake& mistake : mistakes) {
    const std::string start = mistake.text.substr(0, 80);
    CAPTURE(start);
    try {
      read_schema(mistake.text);
      FAIL_CHECK("accepted");
    } catch (const Error& error) {
      const std::string what = error.what();
      CAPTURE(what);
      CHECK(what.find(mistake.words) != std::string::npos);
      CHECK(error.place().line == mistake.line);
      CHECK(error.place().column == mistake.column);
    }
  }
}

std::string repeated(const std::string& piece, int count) {
  std::string text;
  for (int j = 0; j < count; ++j) {
    text += piece;
  }
  return text;
}

TEST_CASE("mistakes of syntax") {
  check_all({{"", 1, 1, "found the end of the text"},
             {"p & q", 1, 3, "write `/\\`"},
             {"p | q", 1, 3, "disjunction is `\\/`"},
             {"(p | q)", 1, 4, "disjunction is `\\/`"},
             {"p || q", 1, 3, "write `\\/`"},
             {"p\r\n=> q", 2, 1, "write `->`"},
             {"¬p ∧ !q", 1, 6, "write `~`"},
             {"-p", 1, 1, "negation is `~`"},
             {"p q", 1, 3, "expected a connective"},
             {"(p /\\ q\n\n", 1, 8, "expected `)`"},
             {"/\\i=1.n p_i", 1, 6, "a range is `1..n`"},
             {"p_{n*m}", 1, 6, "linear"},
             {"p_99999999999999999999", 1, 3, "64 bits"},
             {"p_9223372036854775807+1", 1, 1, "overflow"},
             {"p /\\ \xACq", 1, 6, "not UTF-8"},
             {std::string("p\0 \0", 4), 1, 2, "not UTF-8"},
             {"% note\np", 1, 1, "comment starts with `//`"},
             {"p % note", 1, 3, "expected a formula, found arithmetic"},
             {"2^n > 0", 1, 2, "there are no powers"},
             {"m = n ^ 2", 1, 7, "there are no powers"},
             {"p_i+1 ^ q1", 1, 7, "write `(+)`"},
             {"p \u009B", 1, 3, "control character <U+009B>"},
             {"p ? q", 1, 6, "expected `:`"},
             {"#1", 1, 1, "comment starts with `//`"},
             {"let F := p\nF", 2, 1, "expected `in`"}});
}

TEST_CASE("mistakes with macros") {
  check_all({{"let F(a) := p_a in F(1, 2)", 1, 20, "takes 1 argument, not 2"},
             {"let F(a) := F(a) in F(1)", 1, 13, "no earlier macro"},
             {"let F(a, a) := p in F(1, 2)", 1, 10, "different names"},
             {"let k := n+1 in p_k", 1, 5, "is used as a number"},
             {"let A := p in let B := q in A = B", 1, 5, "is used as a number"},
             {"let F(A) := A_0 in F(n+1)", 1, 13, "is a number here"},
             {"let F(A) := A_0 in F(p /\\ q)", 1, 13, "is a formula here"},
             {"let F(A) := p_A in F(~q)", 1, 15, "stands for a formula here"},
             {"let F(A) := p_A in F(n % 2)", 1, 15, "stands for a term here"},
             {"let F(A) := A > 0 in F(~q)", 1, 13, "expected a number"},
             {"let F(A) := A in F(n % 2)", 1, 13, "found a term of sort Int"},
             {"let G(i) := p_i in let F(A) := A in F(G)", 1, 32, "takes 1 argument, not 0"},
             {"/\\i=1..n i", 1, 10, "is a number here"}});
}

TEST_CASE("defined symbols must terminate") {
  const std::string base = "let v_0 := p in ";
  const std::string rules = base + "let v_i+1 := v_i in ";
  check_all(
      {{base + "v_n", 1, 5, "needs two rules"},
       {base + base + "p", 1, 21, "declared twice"},
       {base + "let v_i+2 := p in p", 1, 21, "0 and i+1 only"},
       {base + "let v_i+1 := ~v_i+1 in p", 1, 31, "depends on itself"},
       {base + "let v_i+1 := /\\i=0..n v_i in p", 1, 39, "depends on itself"},
       {"let v_0 := ~v_0 in let v_i+1 := p in p", 1, 13, "depends on itself"},
       {base + "let v_i+1 := w_i+1 in let w_0 := p in let w_i+1 := ~v_i+1 in p", 1, 69,
        "depends on itself"},
       {"let M(j) := v_j in " + base +
            "let v_i+1 := M(i) /\\ w_i in let w_0 := p in let w_i+1 := M(i) in p",
        1, 13, "depends on itself"},
       {rules + "v_n-1", 1, 37, "can be negative"},
       {rules + "let M(j) := v_j-1 in /\\i=1..n M(i) /\\ /\\i=0..n M(i)", 1, 49, "can be negative"},
       {rules + "v", 1, 37, "needs an index"}});
  CHECK_NOTHROW(read_schema(rules + "/\\i=1..n (v_i-1 /\\ v_n-1 /\\ v_n-i)"));
}

TEST_CASE("mistakes of sort") {
  const std::string vars = "var o : Nat in var x : Real in var e : E in var f : Int -> E in\n";
  check_all({{vars + "o_n+1 = 0", 2, 1, "`o_{i+1}` or `o_i + 1`"},
             {vars + "2*o_n-1 = 0", 2, 3, "ambiguous"},
             {vars + "o_n", 2, 1, "found a term of sort Nat"},
             {vars + "e = o", 2, 3, "different sorts, E and Nat"},
             {vars + "e < e_1", 2, 1, "expected a number"},
             {vars + "e + 1 = e", 2, 1, "expected a number"},
             {vars + "f(x) = e", 2, 3, "expected a term of sort Int"},
             {vars + "f = e", 2, 1, "takes 1 argument, not 0"},
             {vars + "p_0 = o", 2, 1, "has no sort"},
             {vars + "p_o", 2, 3, "cannot stand in an index"},
             {vars + "x * x = 1", 2, 5, "linear"},
             {vars + "var o : Int in p", 2, 5, "declared twice"}});
}

TEST_CASE("mistakes with quotients, choices and tables") {
  const std::string vars = "var x : Int in var r : Real in var e : E in var f : Bool -> E in\n";
  const std::string base = "let Q_{0,i} := p_i in\n";
  const std::string rules = "let Q_{0,i} := p_i in let Q_{k+1,i} := Q_{k,i} in\n";
  check_all({{"n / 0 = 1", 1, 5, "division by zero"},
             {"n % m = 1", 1, 5, "something that varies"},
             {vars + "n % x_0 = 1", 2, 5, "something that varies"},
             {"n % -2 = 1", 1, 5, "a positive number"},
             {"n % (1-2) = 1", 1, 6, "a negative number"},
             {vars + "r / 2 = 1", 2, 3, "not a Real"},
             {vars + "e % 2 = 1", 2, 1, "expected a number"},
             {"p_{n/2}", 1, 5, "cannot stand in an index"},
             {"/\\i=0..n/2 p_i", 1, 9, "or a bound"},
             {"n / 3 + 9223372036854775807 > 0", 1, 3, "overflow"},
             {"n / 2 / 9223372036854775807 > 0", 1, 7, "overflow"},
             {vars + "x = (p ? x : e)", 2, 8, "different sorts, Int and E"},
             {vars + "x = p ? 1 : 0", 2, 9, "needs brackets"},
             {vars + "x = (p ? 1 : q /\\ p)", 2, 14, "expected a term, found a formula"},
             {vars + "(x ? 1 : 0) = 1", 2, 2, "found a term of sort Int"},
             {vars + "f(x) = e", 2, 3, "expected a term of sort Bool"},
             {"p_{i, q /\\ r}", 1, 9, "expected `}`"},
             {rules + "Q_n", 2, 1, "needs 2 indices, not 1"},
             {rules + "Q_{n,n,n}", 2, 1, "needs 2 indices, not 3"},
             {rules + "Q_{n-1,0}", 2, 1, "can be negative"},
             {base + "let Q_k+1 := p in p", 2, 5, "needs 2 indices, not 1"},
             {base + "let Q_{i,k+1} := p in p", 2, 10, "recursion runs on the first index"},
             {base + "let Q_{k+1,k} := p in p", 2, 12, "different names"},
             {base + "let Q_{k+1,i} := Q_{k+1,i-1} in p", 2, 18, "recursion runs on the first"}});
}

TEST_CASE("terms that macros and divisions build are limited too") {
  std::string doubled = "var f : Int, Int -> Int in let M0(T) := T > 0 in ";
  std::string nested = "var g : Bool -> Bool in let M0 := p in ";
  for (int j = 1; j <= 60; ++j) {
    const std::string previous = "M" + std::to_string(j - 1);
    doubled += "let M" + std::to_string(j) + "(T) := " + previous + "(f(T, T)) in ";
    nested += "let M" + std::to_string(j) + " := " + repeated("g(", 100) + previous +
              repeated(")", 100) + " in ";
  }
  for (const std::string& text :
       {doubled + "M60(n)", nested + "M60", "n" + repeated("/1", 100'000) + " = 0",
        repeated("(", 100) + "n" + repeated(repeated("%2", 800) + ")", 100) + " = 0",
        repeated("p ? q : ", 100'000) + "r"}) {
    CHECK_THROWS_AS(read_schema(text), LimitReached);
  }
}

TEST_CASE("the names that remainders make count towards the limit") {
  std::string sum = "/\\i=0..n 0";
  for (int j = 1; j <= 2000; ++j) {
    sum += " + " + std::to_string(j) + "*i % 128";
  }
  CHECK_THROWS_WITH_AS(read_schema(sum + " = 0"), doctest::Contains("on their size"), LimitReached);
}

TEST_CASE("past a limit, the text is refused") {
  std::string chain = "let M0(i) := p_i in ";
  std::string doubling = chain;
  std::string parameters = "p";
  for (int j = 1; j <= 3000; ++j) {
    const std::string head = "let M" + std::to_string(j) + "(i) := ";
    const std::string previous = "M" + std::to_string(j - 1);
    chain.append(head).append("q (+) ").append(previous).append("(i) in ");
    doubling.append(head)
        .append(previous)
        .append("(2i) /\\ ")
        .append(previous)
        .append("(2i+1) in ");
    parameters += " /\\ p_m" + std::to_string(j);
  }
  std::string long_sum = "var x : Int in 0 < x";
  std::string guarded;
  std::string conjuncts = "p";
  for (int j = 1; j <= 10'000; ++j) {
    long_sum += " + x_" + std::to_string(j);
    guarded += "n > " + std::to_string(j) + " \\/ ";
    conjuncts += " /\\ p_" + std::to_string(j);
  }
  std::string long_terms = doubling + "M18(0)";
  long_terms.replace(long_terms.find("p_i"), 3, "p_i" + repeated("+1", 10'000));
  for (const std::string& text :
       {repeated("(", 1'000'000), repeated("~", 1'000'000), "p_{" + repeated("(", 100'000),
        repeated("f(", 100'000), repeated("/\\i=0..n ", 100'000), chain + "M3000(0)",
        doubling + "M40(0)", long_terms, long_sum, guarded + conjuncts, parameters,
        repeated("          ", 2'000'000)}) {
    CHECK_THROWS_AS(read_schema(text), LimitReached);
  }
  CHECK_NOTHROW(read_schema(repeated("(q /\\ ", 990) + "p" + repeated(")", 990)));
}

}  // namespace
}  // namespace stabcert
