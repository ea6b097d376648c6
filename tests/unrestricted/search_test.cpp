#include "prover/unrestricted/search.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <sstream>

#include "checker/check.hpp"
#include "common/ui/file.hpp"
#include "prover/driver/prove.hpp"
#include "prover/output/json.hpp"
#include "tests/support/certified.hpp"

namespace stabcert {
namespace {

constexpr const char* chains =
    R"(p_0 /\ /\i=1..n (p_i-1 -> p_i) /\ (p_n -> q_0) /\ /\j=1..m (q_j-1 -> q_j) /\ ~q_m)";

Certificate search(const std::string& text, Construction construction = Construction::lemma) {
  Schema schema = read_schema(text);
  Record record;
  Evidence evidence = search_general(schema, {construction}, record);
  return {std::move(schema), std::move(evidence)};
}

void answers_as_expected(const std::filesystem::path& file, Construction construction) {
  CAPTURE(file);
  const std::string text = read_file(file);
  const Certificate certificate = search(text, construction);
  const auto* refutation = std::get_if<Refutation>(&certificate.evidence);
  CHECK((refutation != nullptr) == (text.find("expect: unsat") != std::string::npos));
  if (refutation != nullptr && text.find("1000000000") != std::string::npos) {
    // Not even its least instance can be unfolded.
    CHECK_NOTHROW(check_all(certificate.schema, *refutation));
  } else {
    CHECK(testing::rejection(certificate, 5) == "");
  }
}

void answers_folder(const std::string& folder, Construction construction) {
  const std::filesystem::directory_iterator entries(STABCERT_SOURCE_DIR "/" + folder);
  const std::set<std::filesystem::path> files(begin(entries), end(entries));
  REQUIRE(!files.empty());
  for (const std::filesystem::path& file : files) {
    answers_as_expected(file, construction);
  }
}

TEST_CASE("general schemata are answered with evidence") {
  for (const Construction construction : {Construction::lemma, Construction::general}) {
    answers_folder("schemas/general", construction);
    answers_folder("tests/unrestricted/problems", construction);
  }
}

TEST_CASE("the calculus closes regular schemata too") {
  answers_folder("schemas/clausal", Construction::general);
  answers_folder("schemas/ceres", Construction::lemma);
  answers_folder("schemas/satisfiable", Construction::lemma);
}

TEST_CASE("a refutation has the construction that it names") {
  const auto count_open = [](const Refutation& refutation) {
    return std::ranges::count_if(refutation.symbols, [](const DeltaSymbol& symbol) {
      const auto& [guard, premises, conclusions] = symbol.contract;
      return !premises.empty() && std::ranges::all_of(premises, &Premise::open) &&
             conclusions[0].clause.empty() && conclusions[0].variables.size() == premises.size();
    });
  };
  const auto general = std::get<Refutation>(search(chains, Construction::general).evidence);
  CHECK(general.construction == Construction::general);
  CHECK(count_open(general) == std::ssize(general.symbols) - 1);
  for (const Construction asked : {Construction::lemma, Construction::global}) {
    const auto lemma = std::get<Refutation>(search(chains, asked).evidence);
    CHECK(lemma.construction == Construction::lemma);
    CHECK(count_open(lemma) == 0);
  }
}

TEST_CASE("the same schema gives the same bytes") {
  std::ostringstream first;
  std::ostringstream second;
  write_certificate(first, search(chains));
  write_certificate(second, search(chains));
  CHECK(first.str() == second.str());
}

TEST_CASE("an open question ends with the values excluded and the place") {
  // A word and its reverse have the same parity, but no node of bounded width says why.
  const Outcome outcome = prove(read_schema(R"(~s_0 /\ ~t_0
/\ /\i=1..n+m (s_i <-> (s_i-1 (+) p_i)) /\ /\i=1..n+m (t_i <-> (t_i-1 (+) p_n+m+1-i))
/\ (s_n+m (+) t_n+m))"));
  REQUIRE(outcome.reasons.size() == 2);
  CHECK(outcome.reasons[0].starts_with("the default limit"));
  CHECK(outcome.reasons[0].find("there is no model with n + m <= ") != std::string::npos);
  CHECK(outcome.reasons[1].find("line 2, column 4") != std::string::npos);
  CHECK(outcome.open_obligation.at(0).starts_with("the open obligation"));
  CHECK(outcome.open_obligation.at(0).find("s_{n+m}") != std::string::npos);
}

TEST_CASE("idle conjuncts do not hide a refutation") {
  std::string text = chains;
  for (int j = 0; j < 50'000; ++j) {
    text += " /\\ a" + std::to_string(j);
  }
  CHECK(prove(read_schema(text)).certificate.has_value());
}

TEST_CASE("an interruption ends the search") {
  const std::atomic<bool> interrupted = true;
  Options options;
  options.budget.interrupted = &interrupted;
  CHECK(prove(read_schema(chains), options).reasons.at(0).starts_with("interrupted"));
}

TEST_CASE("theory atoms are opaque to a refutation and heeded in a model") {
  const std::string rising = R"(var a : Int in a_0 = 0 /\ /\i=1..n a_i = a_{i-1} + 2)";
  const Certificate found = search(rising + R"( /\ a_m = 6 /\ a_n = 2 * a_m | m <= n)");
  CHECK(testing::rejection(found, 0) == "");
  CHECK(std::get<Model>(found.evidence).parameters == std::vector<Integer>{6, 3});

  const Certificate refuted =
      search(R"(var a : Int in /\i=1..n+m a_{2i} > 0 /\ \/i=1..m ~(a_{2i} > 0))");
  CHECK(std::holds_alternative<Refutation>(refuted.evidence));
  CHECK(testing::rejection(refuted, 4) == "");
}

}  // namespace
}  // namespace stabcert
