#include "tests/checker/cases.hpp"

#include <doctest/doctest.h>

#include <sstream>

#include "checker/verify.hpp"
#include "prover/output/json.hpp"

namespace stabcert::testing {

std::string outcome_of(const std::function<void()>& action) {
  try {
    action();
    return "accepted";
  } catch (const LimitReached& error) {
    return std::string("limit: ") + error.what();
  } catch (const Misuse& error) {
    return std::string("misuse: ") + error.what();
  } catch (const Error& error) {
    return std::string("rejected: ") + error.what();
  }
}

std::string outcome_for_all(const std::string& certificate) {
  return outcome_of([&] { verify(certificate, {}); });
}

std::string outcome_for(const std::string& certificate, Integer low, Integer high) {
  return outcome_of([&] { verify(certificate, {.n = Range{low, high}}); });
}

void check_outcome(const std::string& outcome, const std::string& expected) {
  CAPTURE(outcome);
  CAPTURE(expected);
  std::string kind = "rejected: ";
  for (const std::string other : {"accepted", "limit: ", "misuse: "}) {
    kind = expected.starts_with(other) ? other : kind;
  }
  CHECK(outcome.starts_with(kind));
  CHECK(outcome.find(expected.substr(expected.starts_with(kind) ? kind.size() : 0)) !=
        std::string::npos);
}

std::string edited(std::string text, const std::vector<std::string>& edits) {
  for (std::size_t j = 0; j < edits.size(); j += 2) {
    const std::string& old = edits[j];
    CAPTURE(old);
    const std::size_t at = text.find(old);
    REQUIRE(at != std::string::npos);
    REQUIRE(at == text.rfind(old));
    text.replace(at, old.size(), edits.at(j + 1));
  }
  return text;
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t j = 0; j < times; ++j) {
    result += text;
  }
  return result;
}

std::string json_of(const Certificate& certificate) {
  std::ostringstream out;
  write_certificate(out, certificate);
  return out.str();
}

void check_cases(const std::string& certificate, const std::vector<Case>& cases) {
  for (const Case& each : cases) {
    CAPTURE(each.name);
    const std::string text = edited(certificate, each.edits);
    check_outcome(outcome_for_all(text), each.all);
    check_outcome(outcome_for(text, 0, 6), each.unfolded.empty() ? each.all : each.unfolded);
  }
}

std::string refutation_of(const std::string& schema, const std::string& symbols) {
  return R"({"format":"stabcert","version":1,"result":"unsatisfiable","construction":"lemma",)"
         "\n\"schema\":\"" +
         schema + R"(","further":[],"symbols":[)" + symbols + "]}\n";
}

std::string entry_only(const std::string& schema, const std::string& cases) {
  return refutation_of(schema, R"({"name":"entry","arity":0,"guard":[],"measure":[],"premises":[],
    "conclusions":[{"clause":[],"variables":[]}],"cases":)" +
                                   cases + "}");
}

// Axioms: 1 is p_0, 2 is ¬p_n, and 3 is ¬p_x-1 ∨ p_x.
std::string chain_by_lemma() {
  return refutation_of("p_0 ∧ ⋀i=1..n (p_i-1 → p_i) ∧ ¬p_n", R"(
    {"name":"entry","arity":0,"guard":[],"measure":[1],"premises":[],
     "conclusions":[{"clause":[],"variables":[]}],
     "cases":{"where":[],"atoms":[[1,[0,1]]],"steps":[
       {"call":1,"at":[[0,1]],"given":[]},{"axiom":2,"at":[]},{"chain":[1,0,0]}],"results":[2]}},
    {"name":"delta","arity":1,"guard":[[0,0,1],[0,1,-1]],"measure":[0,[0,0,1]],"premises":[],
     "conclusions":[{"clause":[[1,[0,0,1]]],"variables":[]}],
     "cases":{"test":[-1,0,1],"cases":[
       {"where":[],"atoms":[[1,[-1,0,1]]],"steps":[
         {"axiom":3,"at":[[0,0,1]]},{"call":1,"at":[[-1,0,1]],"given":[]},{"chain":[0,0,1]}],
        "results":[2]},
       {"where":[{"variable":1,"value":0}],"atoms":[],"steps":[{"axiom":1,"at":[]}],"results":[0]}]}})");
}

// Axioms: 1 is p_0, 2 is ¬p_x-1 ∨ p_x, 3 is ¬q, and 4 is ¬p_n ∨ q. The symbol q is number 4.
std::string chain_by_variables() {
  return refutation_of("p_0 ∧ ⋀i=1..n (p_i-1 → p_i) ∧ (¬p_n ∨ q) ∧ ¬q", R"(
    {"name":"entry","arity":0,"guard":[],"measure":[1],"premises":[],
     "conclusions":[{"clause":[],"variables":[]}],
     "cases":{"where":[],"atoms":[[4]],"steps":[
       {"axiom":3,"at":[]},{"axiom":4,"at":[]},{"call":1,"at":[[0,1]],"given":[1]},
       {"chain":[0,0,2]}],"results":[3]}},
    {"name":"nu","arity":1,"guard":[[0,0,1],[0,1,-1]],"measure":[0,[0,0,1]],
     "premises":[{"clause":[{"not":[1,[0,0,1]]}],"open":true}],
     "conclusions":[{"clause":[],"variables":[0]}],
     "cases":{"test":[-1,0,1],"cases":[
       {"where":[],"atoms":[[1,[0,0,1]]],"steps":[
         {"axiom":2,"at":[[0,0,1]]},{"chain":[0,0,1]},{"call":1,"at":[[-1,0,1]],"given":[2]}],
        "results":[3]},
       {"where":[{"variable":1,"value":0}],"atoms":[[1,0]],"steps":[
         {"axiom":1,"at":[]},{"chain":[1,1,0]}],"results":[2]}]}})");
}

}  // namespace stabcert::testing
