#include "prover/lemmas/lemmas.hpp"

#include <doctest/doctest.h>

#include "checker/check.hpp"
#include "common/ui/file.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/driver/prove.hpp"
#include "tests/support/certified.hpp"

namespace stabcert {
namespace {

constexpr const char* rising = R"(var a : Int in /\i=0..n-1 a_i < a_{i+1} /\ a_m > a_n | m <= n)";

std::string stored(const std::string& name) {
  return read_file(STABCERT_SOURCE_DIR "/schemas/" + name);
}

Outcome prove_with(const std::string& schema, const std::string& lemmas) {
  Options options;
  options.lemmas = lemmas;
  return prove(read_schema(schema), options);
}

// By the lemmas and instantiation alone, so that no guess can stand in for a lemma.
std::optional<Certificate> argue(const std::string& schema, const std::string& lemmas) {
  const Budget budget;
  lemmas::Argument argument(read_schema(schema), lemmas, budget);
  return argument.round(lemmas.empty() ? 5'000'000 : 25'000'000, false);
}

void check_argued(const std::string& schema, const std::string& lemmas = "") {
  CAPTURE(schema);
  const std::optional<Certificate> certificate = argue(schema, lemmas);
  REQUIRE(certificate);
  CHECK(testing::rejection(*certificate, 4) == "");
}

std::string error_in(const std::string& lemmas) {
  try {
    prove_with(R"(let Up(X) := /\i=1..n (X_i-1 -> X_i) in p_0 /\ Up(p) /\ ~p_n)", lemmas);
  } catch (const LemmaError& error) {
    return std::to_string(error.place().line) + ":" + std::to_string(error.place().column) + " " +
           error.what();
  }
  return "";
}

TEST_CASE("instantiation refutes each kind of atom") {
  check_argued(R"(/\i=0..n /\j=0..n P_{i,j} /\ \/i=0..n ~P_{i,n-i})");
  check_argued(R"(var a : Real in /\i=0..n /\j=0..i-1 a_j < a_i /\ \/i=1..n a_i <= a_0)");
  check_argued(R"(var e : U in var f : U -> U in /\i=0..n /\j=0..n e_i = e_j /\ f(e_0) != f(e_n))");
  check_argued(
      R"(var b : Bool in var f : Bool -> Int in /\i=0..n b_i /\ f(b_m) != f(true) | m <= n)");
  check_argued(R"(var a : Int in /\i=0..n a_i % 2 = 0 /\ \/i=0..n \/j=0..n a_i + a_j = 7)");
}

TEST_CASE("a counter takes the value of data, and of a quotient") {
  check_argued(R"(var a : Int -> Int in var k : Nat in /\i=0..n a(i) > 0 /\ k <= n /\ a(k) = 0)");
  check_argued(R"(var f : Nat in /\i=0..n f_i <= n /\ \/i=0..n /\j=0..n f_i != j)");
  check_argued(R"(/\i=0..n (p_3i /\ p_3i+1 /\ p_3i+2) /\ ~p_m | m <= 3n)");
}

TEST_CASE("the least witness is an induction") {
  check_argued(R"(var a : Int in /\i=0..n-1 a_i < a_{i+1} /\ \/i=0..n \/j=i..n a_j - a_i < j - i)");
}

TEST_CASE("an instance is made though a chain from the goal satisfies it in every model") {
  check_argued(
      R"(let A_{0,i} := x_i in let A_{k+1,i} := A_{k,i} /\ A_{k,i+1} in A_{n,0} /\ \/i=0..n ~x_i)",
      R"(/\k=0..n /\i=0..k A_{n-k,i})");
}

TEST_CASE("invariants are guessed: over a table, over two positions, an equality, a congruence") {
  for (const std::string name :
       {"tables/pyramid", "arrays/strict-distinct", "tables/table-sum", "tables/even-sums"}) {
    CAPTURE(name);
    CHECK(!argue(stored(name + ".stab"), ""));
    const Outcome outcome = prove_with(stored(name + ".stab"), "");
    REQUIRE(outcome.certificate);
    CHECK(testing::rejection(*outcome.certificate, 4) == "");
  }
}

TEST_CASE("each stored lemma is what its schema needs") {
  for (const std::string name :
       {"ordering", "partition", "pigeonhole", "sequential-counter", "warshall"}) {
    CHECK(!argue(stored("lemmas/" + name + ".stab"), ""));
    check_argued(stored("lemmas/" + name + ".stab"), stored("lemmas/" + name + ".lemmas"));
  }
}

TEST_CASE("Cook's proof nests four inductions, so it unfolds to the order of n^4") {
  const auto certificate =
      argue(stored("lemmas/pigeonhole.stab"), stored("lemmas/pigeonhole.lemmas"));
  REQUIRE(certificate);
  for (const DeltaSymbol& symbol : std::get<Refutation>(certificate->evidence).symbols) {
    CHECK((!symbol.name.starts_with("δ") || symbol.arity <= 4));
  }
}

TEST_CASE("a lemma may need an induction on an inner counter, downwards, or with another") {
  const std::string shifting =
      R"(/\j=0..n T_{0,j} /\ /\t=1..m /\j=0..n (T_{t-1,j} /\ T_{t-1,n-j} -> T_{t,j}) /\ ~T_{m,0})";
  check_argued(shifting, R"(/\j=0..n /\t=0..m T_{t,j})");
  check_argued(R"(p_n /\ /\i=1..n (p_i -> p_i-1) /\ ~p_m /\ ~p_0 | m <= n)", R"(/\i=m..n p_i)");
  check_argued(
      R"(var a : Int in a_n = 0 /\ /\i=1..n a_{i-1} = a_i + 1 /\ a_0 + a_m != 2n - m | m <= n)",
      R"(/\i=0..n a_i = n - i)");
  check_argued(R"(p_0 /\ q_0 /\ /\i=1..n ((q_i-1 -> p_i) /\ (p_i-1 -> q_i)) /\ ~p_n)",
               R"(/\i=0..n p_i /\ /\i=0..n q_i)");
}

TEST_CASE("a lemma may call macros, and then keeps the certificate in version 1") {
  const auto certificate = argue(R"(let On(X, i) := X_i in p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ ~p_n)",
                                 "let All(X) := /\\i=0..n On(X, i) in // ;\r\np_0; All(p);\r\n");
  REQUIRE(certificate);
  CHECK(version_of(certificate->schema) == 1);
  CHECK(testing::rejection(*certificate, 4) == "");
}

TEST_CASE("a false lemma changes no verdict, and is named with a case") {
  const Outcome satisfiable =
      prove_with(R"(p_0 /\ /\i=2..n (p_i-1 -> p_i) /\ ~p_n)", "p_0;\n/\\i=0..n p_i");
  REQUIRE(satisfiable.certificate);
  CHECK(std::holds_alternative<Model>(satisfiable.certificate->evidence));
  CHECK(satisfiable.remarks ==
        std::vector<std::string>{
            "lemma 2, at line 2, is false: it fails at n=1 in a model of the schema: p_0 ~p_1"});

  const Outcome refuted = prove_with(rising, R"(/\i=0..n a_i >= 0; /\i=0..n /\j=i..n a_i <= a_j)");
  REQUIRE(refuted.certificate);
  CHECK(std::holds_alternative<Refutation>(refuted.certificate->evidence));
}

TEST_CASE("a lemma that fails under the hypotheses of an unsatisfiable schema says so") {
  const Budget budget;
  lemmas::Argument argument(read_schema(rising), R"(/\i=0..n a_i >= 0)", budget);
  CHECK(!argument.round(1'000'000, false));
  REQUIRE(argument.remarks().size() == 1);
  CHECK(
      argument.remarks()[0] ==
      "lemma 1, at line 1, is not proved: it fails at n=0, m=0, where all of the schema holds but "
      "(a_n < a_m): a_0=-1");
  REQUIRE(argument.open_obligation().size() == 1);
  CHECK(argument.open_obligation()[0].find("a_n < a_m") != std::string::npos);
}

TEST_CASE("the case in which a lemma fails has only the user's symbols") {
  const Outcome outcome = prove_with(R"(var a : Int in a_0 = 0 /\ /\i=1..n a_i = 1 /\ a_n > a_0)",
                                     R"(/\i=0..n (a_i % 2 = 0 \/ i % 2 = 0))");
  CHECK(outcome.remarks == std::vector<std::string>{"lemma 1, at line 1, is false: it fails at n=1 "
                                                    "in a model of the schema: a_0=0 a_1=1"});
}

TEST_CASE("a lemma whose numbers overflow costs no verdict") {
  check_argued(R"(/\i=0..n /\j=0..n P_{i,j} /\ \/i=0..n ~P_{i,n-i})",
               R"(/\i=9223372036854775806..9223372036854775807 /\j=0..n P_{i,j})");
}

TEST_CASE("the slashes of two connectives start no comment") {
  CHECK(error_in(R"(p_0 \//\i=0..n p_i; p_0 /\// ;)"
                 "\n p_0") == "");
}

TEST_CASE("errors have their place in the file of lemmas") {
  CHECK(error_in("p_0;\n  p_1 /\\ ").starts_with("2:9 expected"));
  CHECK(error_in("p_0; // é\n\n /\\i=0..k p_i").starts_with("3:9 `k` is not a parameter"));
  CHECK(error_in("p_0; q_0") == "1:6 the schema has no symbol `q` with 1 index");
  CHECK(error_in("p_0;;p_1") == "1:5 expected a formula, found `;`");
  CHECK(error_in("var x : Int in x = 0").starts_with("1:1 a lemma speaks of the schema's symbols"));
  CHECK(error_in("p_0;\nlet A := p_1 in A").starts_with("2:1 the `let`s"));
  CHECK(error_in("\nUp(p, p)").starts_with("2:1 `Up` takes 1 argument"));
  CHECK(error_in("let Q_0 := p_0 in Q_n").starts_with("1:5 `Q` needs two rules"));
  CHECK(error_in("// nothing yet\n") == "");
}

TEST_CASE("a formula's text is read back to the same name") {
  Schema schema =
      read_schema(R"(var a : Int in var f : Bool, U -> Real in var e : U in var b : Bool in
    /\i=0..n \/j=i..2n-1 ((a_i < 2*a_j - j <-> P_{i,n-j}) -> f(b_i, e) != f(true, e_j) /\ ~b /\ i < j))");
  const std::size_t symbols = schema.symbols.size();
  const std::string text = FormulaText(schema).formula(schema.formula, 0);
  CHECK(add_further(schema, {{}, text}) == schema.formula);
  CHECK(schema.symbols.size() == symbols);
}

// Every guard and measure of a descent is needed, and so is every call.
TEST_CASE("a refutation by lemmas is rejected once it assumes what it should derive") {
  const Certificate valid =
      argue(stored("lemmas/ordering.stab"), stored("lemmas/ordering.lemmas")).value();
  const auto& symbols = std::get<Refutation>(valid.evidence).symbols;
  const auto rejects = [&](std::size_t j, const auto& change) {
    Refutation mutant = std::get<Refutation>(valid.evidence);
    change(mutant.symbols[j]);
    CHECK_THROWS_AS(check_all(valid.schema, mutant), Error);
  };
  std::size_t descents = 0;
  for (std::size_t j = 1; j < symbols.size(); ++j) {
    CAPTURE(symbols[j].name);
    rejects(j, [](DeltaSymbol& symbol) { symbol.cases = {Impossible{}}; });
    rejects(j, [](DeltaSymbol& symbol) { symbol.contract.conclusions[0].clause.clear(); });
    if (symbols[j].name.starts_with("δ")) {
      ++descents;
      rejects(j, [](DeltaSymbol& symbol) { symbol.measure.pop_back(); });
      rejects(j,
              [](DeltaSymbol& symbol) { ++std::get<Test>(symbol.cases.node).condition.constant; });
    }
  }
  CHECK(descents >= 4);
}

}  // namespace
}  // namespace stabcert
