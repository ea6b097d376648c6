// Schemata that random ones are unlikely to be: large constants, deep models, wide states.
#include <doctest/doctest.h>

#include "prover/driver/prove.hpp"
#include "prover/output/regular_text.hpp"
#include "tests/support/certified.hpp"

namespace stabcert::testing {
namespace {

// The answer as an `expect:` line spells it, once the checker has accepted the certificate.
std::string answer(const std::string& text, Construction construction = Construction::lemma) {
  const Outcome outcome = prove(read_schema(text), {construction});
  if (!outcome.certificate) {
    return outcome.reasons.at(0);
  }
  CHECK(rejection(*outcome.certificate, 4) == "");
  const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
  return model != nullptr
             ? "sat n=" +
                   std::to_string(model->parameters[main_parameter(outcome.certificate->schema)])
             : "unsat";
}

// Replaces each @ by j and each $ by j+1, for j below the count.
std::string for_each(int count, const std::string& pattern) {
  std::string text;
  for (int j = 0; j < count; ++j) {
    for (const char c : pattern) {
      text += c == '@' ? std::to_string(j) : c == '$' ? std::to_string(j + 1) : std::string(1, c);
    }
  }
  return text;
}

TEST_CASE("empty things have a verdict and a certificate") {
  for (const auto construction :
       {Construction::lemma, Construction::general, Construction::global}) {
    CHECK(answer("false", construction) == "unsat");
    CHECK(answer("true", construction) == "sat n=0");
    CHECK(answer(R"(p /\ ~p)", construction) == "unsat");
    CHECK(answer("n < 0", construction) == "unsat");
    CHECK(answer(R"(\/i=1..0 p_i)", construction) == "unsat");
    CHECK(answer(R"(\/i=1..size true)", construction) == "sat n=1");
  }
}

TEST_CASE("a parameter that the formula does not depend on gets a value too") {
  const std::string text = R"((q_m \/ true) /\ p_0 /\ ~p_n /\ /\i=1..n (p_i -> p_i-1) /\ p_2)";
  CHECK(answer(text) == "sat n=1");
  CHECK(answer(text + " | n > 1") == "sat n=3");
  CHECK(answer(regular_text(read_schema(R"((q_m \/ true) /\ p_n /\ /\i=0..n ~p_i)"))) == "unsat");
}

TEST_CASE("large constants are not counted up to") {
  const std::string chain = R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ )";
  CHECK(answer(R"(/\i=n..1000000000000 p /\ ~p)") == "sat n=1000000000001");
  CHECK(answer(R"(/\i=n..1000000000000 p_i /\ ~p_n)") == "sat n=1000000000001");
  CHECK(answer(R"(/\i=n..20000 p_i /\ ~p_10000)") == "sat n=10001");
  CHECK(answer(R"(\/i=1000000000000..n p_i)") == "sat n=1000000000000");
  CHECK(answer(R"(\/i=1..n-1000000000000 p_i)") == "sat n=1000000000001");
  CHECK(answer(chain + "~p_n | n >= 1000000000000") == "unsat");
  CHECK(answer(chain + "~p_n | n <= 1000000000000") == "unsat");
  CHECK(answer(chain + "~p_n | n != 1000000000000") == "unsat");
  CHECK(answer(chain + "~p_1000000000000") == "sat n=0");
  CHECK(answer(chain + "~p_600 | n >= 600") == "unsat");
  CHECK(answer(chain + "~p_n-3 | n >= 1000000000000") == "unsat");
  CHECK(answer(chain + R"((~p_n \/ n = 5000))") == "sat n=5000");
  CHECK(answer(R"(/\i=1..1000000000000 (p_i /\ ~p_i))") == "unsat");
  CHECK(answer(R"(\/i=1000..n p_i /\ /\i=0..n (i >= 1000 -> ~p_i))") == "unsat");
  CHECK(answer(R"(\/i=1000..n p_i /\ /\i=0..n (i <= 1000 -> ~p_i))") == "sat n=1001");
}

TEST_CASE("the values below a large constant are refuted together") {
  const std::string falling = R"(p_n /\ /\i=n..10000 (p_i -> p_i+1) /\ ~p_10001)";
  for (const auto construction : {Construction::lemma, Construction::general}) {
    CHECK(answer(falling, construction) == "sat n=10002");
    CHECK(answer(falling + " | n <= 10001", construction) == "unsat");
    CHECK(answer(R"(/\i=0..10000 p_i /\ ~p_n)", construction) == "sat n=10001");
    CHECK(answer(R"(/\i=0..7000 p_i /\ ~p_3n+1)", construction) == "sat n=2334");
    CHECK(answer(R"(/\i=0..10000 p_10000-i /\ \/i=0..n ~p_{n-i})", construction) == "sat n=10001");
    CHECK(answer(R"(/\i=0..n (i != 7000 -> p_i) /\ ~p_n)", construction) == "sat n=7000");
    CHECK(answer(R"(\/i=1..n p_i /\ /\i=1..n-10000 ~p_i /\ /\i=n-9999..n ~p_i)", construction) ==
          "unsat");
  }
  // Not one instance of this could be spelt out.
  const std::string far = R"(p_0 /\ /\i=1..n+1000000000000 (p_i-1 -> p_i) /\ ~p_n+1000000000000)";
  const Outcome outcome = prove(read_schema(far));
  REQUIRE(outcome.certificate);
  CHECK(std::get<Refutation>(outcome.certificate->evidence).symbols.size() < 10);
}

TEST_CASE("a counter fills up at the least n") {
  const std::string counter = for_each(
      9,
      R"(~b@_0 /\ b@_n /\ /\i=1..n ((b@_i <-> b@_i-1 (+) c@_i) /\ (c$_i <-> b@_i-1 /\ c@_i)) /\ )");
  CHECK(answer(counter + "true") == "sat n=511");
  CHECK(answer(counter + "n > 600") == "sat n=601");
}

// Both need more than IC3's first turn: the first is closed by a diagram, the second by
// equivalences.
TEST_CASE("wide states are refuted by every construction") {
  const std::string add = R"(let Add(X, Y, C, S) := ~C_1 /\ /\i=1..n ((S_i <-> X_i (+) Y_i (+) C_i)
      /\ (C_i+1 <-> X_i /\ Y_i \/ C_i /\ (X_i \/ Y_i))) in )";
  const std::string sums = add + for_each(4, R"(Add(L@, X@, C@, L$) /\ Add(R$, X@, D@, R@) /\ )") +
                           R"(/\i=1..n (L0_i <-> R4_i) /\ \/i=1..n (L4_i (+) R0_i))";
  const std::string delays =
      R"(/\i=0..n ((q_i+24 <-> p_i) /\ (r_i+24 <-> q_i)) /\ \/i=24..n (r_i+24 (+) p_i-24))";
  for (const auto construction :
       {Construction::lemma, Construction::general, Construction::global}) {
    CHECK(answer(sums, construction) == "unsat");
    CHECK(answer(delays, construction) == "unsat");
  }
}

TEST_CASE("ranks that come back late are merged, and wide ones are named") {
  std::string text = "true";
  std::string starts = "false";
  for (const int period : {5, 7, 9}) {
    const std::string p = "p" + std::to_string(period) + "x";
    text += for_each(period - 1, " /\\ /\\i=1..n (" + p + "@_i -> " + p + "$_i-1)");
    text += for_each(period, " /\\ ~" + p + "@_0");
    text.append(" /\\ /\\i=1..n (")
        .append(p + std::to_string(period - 1))
        .append("_i -> " + p + "0_i-1)");
    starts += " \\/ " + p + "0_n";
  }
  const std::string wide =
      "(" + for_each(8, R"(a@_n /\ b@_n \/ )") + "false)" +
      for_each(8, R"( /\ ~(a@_0 /\ b@_0) /\ /\i=1..n ((a@_i -> a@_i-1) /\ (b@_i -> b@_i-1)))");
  for (const std::string& schema : {text + " /\\ (" + starts + ")", wide}) {
    const Outcome outcome = prove(read_schema(schema), {Construction::global, Strategy::stab});
    REQUIRE(outcome.certificate);
    CHECK(std::get<Refutation>(outcome.certificate->evidence).symbols.size() < 100);
    CHECK(outcome.certificate->schema.further.empty() == (schema != wide));
    CHECK(rejection(*outcome.certificate, 80) == "");
  }
}

TEST_CASE("a far bound is reduced to a short regular schema") {
  const std::string regular = regular_text(read_schema(R"(/\i=n..1000000000000 p /\ ~p)"));
  CHECK(regular.size() < 1000);
  CHECK(answer(regular).starts_with("sat"));
}

}  // namespace
}  // namespace stabcert::testing
