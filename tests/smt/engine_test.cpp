#include <doctest/doctest.h>

#include <filesystem>
#include <sstream>

#include "common/ui/file.hpp"
#include "prover/output/json.hpp"
#include "prover/smt/fragments.hpp"
#include "prover/smt/z3_library.hpp"
#include "tests/smt/answer.hpp"

namespace stabcert::testing {
namespace {

const std::string folder = STABCERT_SOURCE_DIR "/schemas/theories/";

// No sum 0 + 1 + ... + n leaves 2 on division by 3, but no linear fact says so.
const std::string triangular = R"(var a, b : Int in a_0 = 0
  /\ /\i=0..n a_{i+1} = a_i + i /\ a_{n+1} = 3*b + 2)";

std::string expectation(const std::string& text) {
  const std::size_t start = text.find("// expect: ") + std::string("// expect: ").size();
  return text.substr(start, text.find('\n', start) - start);
}

bool mentions(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

TEST_CASE("the problems of the library, under every construction and strategy") {
  for (const auto& file : std::filesystem::directory_iterator(folder)) {
    const std::string text = read_file(file.path().string());
    INFO(file.path().filename().string());
    for (const auto construction :
         {Construction::lemma, Construction::general, Construction::global}) {
      CHECK(answer(text, {.construction = construction}) == expectation(text));
    }
    for (const auto strategy : {Strategy::stab, Strategy::dpll}) {
      CHECK(answer(text, {.strategy = strategy}) == expectation(text));
    }
  }
}

TEST_CASE("Example 7 has a model as it is printed, and none once its input is sorted") {
  CHECK(answer(read_file(folder + "insertion-as-printed.stab")) == "sat n=1");
  CHECK(answer(read_file(folder + "insertion.stab")) == "unsat");
}

TEST_CASE("one index in each atom, where no layer can state what Elimination leaves") {
  const std::string symbols = "var a, b, c, d, e : Int in var f : Int -> Int in ";
  const std::vector<std::pair<std::string, std::string>> table{
      {R"(\/i=0..n 2*a_i = c /\ \/i=0..n 2*b_i = c + 1)", "unsat"},
      {R"(\/i=0..n 2*a_i = c /\ \/i=0..n 3*b_i = c + 1)", "sat n=0"},
      // Three witnesses.
      {R"(\/i=0..n 2*a_i = c /\ \/i=0..n 2*b_i = d /\ \/i=0..n 2*e_i = c + d + 1)", "unsat"},
      // The atoms on one cell are in different steps.
      {R"(\/i=0..n (p_i /\ a_{i+2} = c) /\ /\i=2..n+2 (p_i-2 -> a_i = 2*b_i)
          /\ \/i=0..n 2*e_i = c + 1)",
       "unsat"},
      // The index line is folded.
      {R"(\/i=0..n (p_n-i /\ 2*a_i = c) /\ \/i=0..n (p_i /\ 2*b_i = c + 1))", "unsat"},
      // f has a zero and a one at an odd place between c and c + 2.
      {R"(\/i=0..n (c <= 2*a_i + 1 /\ 2*a_i + 1 < c + 2 /\ f(2*a_i + 1) = 0)
          /\ \/i=0..n (c <= 2*b_i + 1 /\ 2*b_i + 1 < c + 2 /\ f(2*b_i + 1) = 1))",
       "unsat"},
      {R"(\/i=0..n (i <= m /\ 2*a_i = c) /\ \/i=0..n (i > m /\ 2*b_i = c + 1))", "unsat"},
      // The parities clash until a late cell can do without one.
      {R"(\/i=0..n 2*a_i = c /\ \/i=0..n (2*b_i = c + 1 \/ i > 6 /\ b_i = c))", "sat n=7"},
  };
  for (const auto& [formula, expected] : table) {
    INFO(formula);
    for (const auto construction :
         {Construction::lemma, Construction::general, Construction::global}) {
      CHECK(answer(symbols + formula, {.construction = construction}) == expected);
    }
  }
}

TEST_CASE("a query on which Z3 strays is started anew") {
  const std::string text = R"(var a, b, c, d : Int in var f, g : Int -> Int in
      var r : Int -> Bool in var q : Bool in
      b_0 + c < d /\ ~(b_{n+1} + c < d) /\ /\i=0..n (b_i + c < d -> b_{i+1} + c < d)
      /\ (6 = d /\ 4*g_n(c) = c + 2)
      /\ /\i=0..n ((r(g_{i+1}(b_{i+1})) <-> p_{i+1}) /\ (2*a_{i+1} = c + 2 <-> q_{i+1}))
      /\ (\/i=1..n (2*a_i = c + 1 /\ f(a_i) >= f(a_i))
          /\ \/i=0..n (2*c = c + 1 /\ 4*(c + 1) = c + 1)) /\ n >= 2)";
  CHECK(answer(text) == "unsat");
}

TEST_CASE("a model has fractions and function tables") {
  const Outcome outcome = prove(
      read_schema(R"(var x : Real in var f : Real -> Int in 3*x_n = -2 /\ f_1(x_n) = 7 | n >= 2)"));
  REQUIRE(outcome.certificate);
  const auto& symbols = outcome.certificate->schema.by_spelling;
  const std::map<Cell, Rational> values{{{symbols.at({"x", 1}), {2}, {}}, {-2, 3}},
                                        {{symbols.at({"f", 1}), {1}, {{-2, 3}}}, {7, 1}}};
  CHECK(std::get<Model>(outcome.certificate->evidence).values == values);
}

TEST_CASE("certificates are the same on every run") {
  const auto certificate = [](const std::string& name) {
    std::ostringstream json;
    write_certificate(json, prove(read_schema(read_file(folder + name))).certificate.value());
    return json.str();
  };
  for (const char* name : {"count-occurrences.stab", "insertion-as-printed.stab"}) {
    CHECK(certificate(name) == certificate(name));
  }
}

TEST_CASE(
    "outside the fragments the search ends at its limit, and says where the schema leaves them") {
  const std::string said = answer(triangular);
  INFO(said);
  CHECK(said.starts_with("unknown"));
  CHECK(mentions(said, "default limit"));
  CHECK(mentions(said, "line 2, column 23"));
}

TEST_CASE("a deadline reaches into Z3") {
  // Twenty different numbers among nineteen: one query that takes Z3 hours.
  std::string pigeons = R"(var a : Int in /\i=0..19 (1 <= a_i /\ a_i <= 19))";
  for (int j = 1; j < 20; ++j) {
    pigeons += R"( /\ /\i=0..)" + std::to_string(j - 1) + " a_i != a_" + std::to_string(j);
  }
  Options options;
  options.budget.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
  CHECK(mentions(answer(pigeons, options), "time limit"));
}

TEST_CASE("numbers past 64 bits give no verdict") {
  const std::string said = answer(R"(var a : Int in a_0 = 4000000000000000000 /\ a_1 = 4*a_0)");
  INFO(said);
  CHECK(said.starts_with("unknown"));
  CHECK(mentions(said, "64 bits"));
}

TEST_CASE("a missing library is a reason, not a crash") {
  CHECK_THROWS_WITH_AS(smt::load_z3(STABCERT_SOURCE_DIR "/no-such-library"),
                       doctest::Contains("needs the Z3 library"), GaveUp);
}

TEST_CASE("the fragments") {
  const auto within = [](const std::string& body) {
    const std::string symbols = "var a, b, c : Int in var o : Nat in var f : Int -> Int in ";
    return !smt::outside_fragments(read_schema(symbols + "/\\i=0..n (" + body + ")"));
  };
  CHECK(within("f_i(a_i) + 2*b_i = c \\/ f(a_{i+1}) < c"));
  CHECK(within("a_i < b_{i+1} \\/ a_i = f(c) + 1 \\/ i <= m"));
  CHECK(within("o_{i+1} = o_i + 1 \\/ o_{i+1} = o_i + b_i"));
  CHECK_FALSE(within("a_{i+1} = a_i + 1"));
  CHECK_FALSE(within("a_{i+1} = f(a_i)"));
  CHECK_FALSE(within("a_i < a_{i+1} /\\ f(a_i) = c"));
  CHECK_FALSE(within("a_i = i"));
}

}  // namespace
}  // namespace stabcert::testing
