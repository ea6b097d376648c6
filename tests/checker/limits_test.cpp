// Past a limit there is no verdict, and the refusal comes at once.
#include "checker/limits.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "checker/verify.hpp"
#include "tests/checker/cases.hpp"

namespace stabcert::testing {
namespace {

constexpr const char* refute_false =
    R"({"where":[],"atoms":[],"steps":[{"axiom":1,"at":[]}],"results":[0]})";

std::string nested_tests(std::size_t depth) {
  return entry_only("false", repeated(R"({"test":0,"cases":[)", depth) + refute_false +
                                 repeated(R"(,"impossible"]})", depth));
}

// twice(k, x) calls itself at (k-1, 2x) and at (k-1, second).
std::string branching(const std::string& second) {
  return refutation_of("false", R"(
    {"name":"entry","arity":0,"guard":[],"measure":[1],"premises":[],
     "conclusions":[{"clause":[],"variables":[]}],"cases":{"where":[],"atoms":[],
     "steps":[{"call":1,"at":[[0,1],0],"given":[]}],"results":[0]}},
    {"name":"twice","arity":2,"guard":[],"measure":[0,[0,0,1]],"premises":[],
     "conclusions":[{"clause":[],"variables":[]}],"cases":{"test":[-1,0,1],"cases":[
     {"where":[],"atoms":[],"steps":[{"call":1,"at":[[-1,0,1],[0,0,0,2]],"given":[]},
      {"call":1,"at":[[-1,0,1],)" + second +
                                    R"(],"given":[]}],"results":[0]},)" + refute_false + "]}}");
}

TEST_CASE("limits on the shape") {
  check_cases(nested_tests(max_case_depth - 1), {{"deep cases", {}, "accepted"}});
  check_cases(nested_tests(max_case_depth), {{"too deep", {}, "limit: cases nest"}});
  check_cases(
      chain_by_lemma(),
      {
          {"arity",
           {R"("results":[0]}]}})",
            R"("results":[0]}]}},{"name":"","arity":2000000000,"guard":[],"measure":[],"premises":[],"conclusions":[],"cases":"impossible"})"},
           "limit: arity"},
          {"measure",
           {R"("measure":[1])", R"("measure":[1)" + repeated(",0", max_measure) + "]"},
           "limit: measure"},
      });
}

TEST_CASE("each call is verified once, without the machine's stack") {
  const Answer answer = verify(branching("[0,0,0,2]"), {.n = Range{500'000, 500'000}});
  CHECK(answer.counts.value_or(Counts{}).rules == 500'002);
  CHECK(verify(chain_by_lemma(), {.n = Range{0, 3}}).counts.value_or(Counts{}).resolutions == 10);
}

TEST_CASE("hopeless unfoldings are refused") {
  constexpr Integer huge = 1'000'000'000'000'000'000;
  check_outcome(outcome_for(chain_by_lemma(), huge, huge), "limit: expected to need");
  check_outcome(outcome_for(chain_by_lemma(), 0, huge), "limit: expected to need");
  check_outcome(outcome_for(chain_by_lemma(), 0, 100'000'000), "limit: expected to need");
  check_outcome(outcome_for(branching("[1,0,0,2]"), 60, 60), "limit: calls are waiting");
  check_outcome(outcome_for_all(branching("[1,0,0,2]")), "accepted");
  check_outcome(outcome_for(nested_tests(1), INT64_MAX - 1, INT64_MAX), "accepted");
}

TEST_CASE("progress rises") {
  std::vector<double> reports;
  verify(chain_by_lemma(), {.n = Range{1'500'000, 1'500'000}}, [&](Integer value, double done) {
    CHECK(value == 1'500'000);
    reports.push_back(done);
  });
  REQUIRE(reports.size() >= 3);
  CHECK(std::ranges::is_sorted(reports));
  CHECK(reports.back() > 0.5);
  CHECK(reports.back() <= 1);
}

TEST_CASE("a small file cannot fill the memory with copies of a wide clause") {
  std::string wide = "p_0";
  for (int j = 1; j < 20'000; ++j) {
    wide += " ∨ p_" + std::to_string(j);
  }
  const std::string copies = repeated(R"(,{"chain":[0]})", max_rule_literals / 20'000);
  const std::string rule = edited(refute_false, {R"("at":[]})", R"("at":[]})" + copies});
  check_outcome(outcome_for_all(entry_only(wide, rule)), "limit: million literals");
}

TEST_CASE("work is counted up to its limit") {
  Work work(10);
  work.spend(7);
  work.foresee(3);
  CHECK_THROWS_AS(work.foresee(4), LimitReached);
  CHECK_THROWS_AS(work.spend(4), LimitReached);
}

TEST_CASE("every parameter needs exactly one value") {
  const auto ask = [](const std::string& schema, const Question& question) {
    std::string claim;
    const std::string outcome = outcome_of(
        [&] { claim = verify(entry_only(schema + " ∧ false", refute_false), question).claim; });
    return outcome + ' ' + claim;
  };
  check_outcome(ask("p_m+n", {}), "accepted the schema is unsatisfiable for all m, n");
  check_outcome(ask("p_m+n", {.n = Range{1, 2}, .set = {{"m", 5}}}), "accepted for m=5, n=1..2;");
  check_outcome(ask("p_m+n", {.set = {{"m", 5}, {"n", 6}}}), "accepted for m=5, n=6;");
  check_outcome(ask("p_m+k", {.n = Range{1, 2}, .set = {{"m", 5}}}), "accepted for m=5, k=1..2;");
  check_outcome(ask("p_m", {.n = Range{1, 2}}), "accepted for m=1..2;");
  check_outcome(ask("p_m+n", {.n = Range{1, 2}}), "misuse: add --set m=VALUE");
  check_outcome(ask("p_n", {.n = Range{1, 2}, .set = {{"m", 5}}}), R"(misuse: no parameter "m")");
  check_outcome(ask("p_n", {.n = Range{1, 2}, .set = {{"n", 5}}}), "misuse: both --n and --set");
  check_outcome(ask("p_n", {.n = Range{-1, 2}}), "a value of at least 0");
}

}  // namespace
}  // namespace stabcert::testing
