// For each kind of step and of case, what is accepted and what is rejected, under both checks.
#include <doctest/doctest.h>

#include "checker/check.hpp"
#include "common/read_certificate.hpp"
#include "tests/checker/cases.hpp"

namespace stabcert::testing {
namespace {

TEST_CASE("axioms") {
  const std::string step = R"({"axiom":3,"at":[[0,0,1]]})";
  check_cases(
      chain_by_lemma(),
      {
          {"as it is", {}, "accepted"},
          {"an idle axiom in range",
           {R"({"chain":[0,0,1]})", R"({"chain":[0,0,1]},{"axiom":3,"at":[[0,1]]})"},
           "accepted"},
          {"the body at 0", {step, R"({"axiom":3,"at":[0]})"}, "step 0 (axiom): its guard"},
          {"the body at n+1", {step, R"({"axiom":3,"at":[[1,1]]})"}, "step 0 (axiom): its guard"},
          {"a range that starts later", {"i=1..n", "i=2..n"}, "its guard"},
          {"a range that ends sooner", {"i=1..n", "i=1..n-1"}, "its guard"},
          {"a range that fails only for large n", {"i=1..n", "i=1..100"}, "its guard", "accepted"},
          {"no such axiom", {R"("axiom":3)", R"("axiom":300)"}, "no axiom 300"},
          {"too few arguments", {step, R"({"axiom":3,"at":[]})"}, "the axiom has the wrong number"},
          {"too many arguments",
           {step, R"({"axiom":3,"at":[[0,0,1],0]})"},
           "the axiom has the wrong number"},
          {"a variable out of scope", {step, R"({"axiom":3,"at":[[0,0,1,1]]})"}, "not in scope"},
      });
}

TEST_CASE("chains") {
  const std::string chain = R"({"chain":[0,0,1]})";
  const std::string atoms = R"("atoms":[[1,[-1,0,1]]])";
  check_cases(
      chain_by_lemma(),
      {
          {"the other way round", {chain, R"({"chain":[1,1,0]})"}, "accepted"},
          {"an atom twice in the table",
           {atoms, R"("atoms":[[1,[-1,0,1]],[1,[-1,0,1]]])", chain, R"({"chain":[0,2,1]})"},
           "accepted"},
          {"no link", {chain, R"({"chain":[0]})"}, "but the conclusion is"},
          {"the wrong sign",
           {chain, R"({"chain":[0,1,1]})"},
           "cannot resolve",
           "but the conclusion is"},
          {"the first parent lacks the pivot",
           {chain, R"({"chain":[0,0,1,0,1]})"},
           "cannot resolve",
           "accepted"},
          {"the second parent lacks the pivot",
           {chain, R"({"chain":[0,0,0,0,1]})"},
           "cannot resolve",
           "accepted"},
          {"a clause cites itself", {chain, R"({"chain":[2]})"}, "clause 2 is not derived yet"},
          {"a link to a later clause",
           {chain, R"({"chain":[0,0,7]})"},
           "clause 7 is not derived yet"},
          {"a pivot outside the table", {chain, R"({"chain":[0,2,1]})"}, "no atom 1"},
          {"half a link", {chain, R"({"chain":[0,0]})"}, "too short"},
          {"nothing", {chain, R"({"chain":[]})"}, "too short"},
          {"an atom of no symbol", {atoms, R"("atoms":[[99,0]])"}, "no symbol #99"},
          {"an atom without its index", {atoms, R"("atoms":[[1]])"}, "wrong number of indices"},
      });
}

TEST_CASE("a rejection names the symbol, the rule, the step, the values and the clauses") {
  const std::string wrong = edited(chain_by_lemma(), {"[0,0,1]}]", "[0,1,1]}]"});
  CHECK(outcome_for_all(wrong) ==
        R"(rejected: symbol 1 "delta": rule 0: step 2 (chain): cannot resolve [~p_{x0-1}, p_{x0}] )"
        "with clause 1, [p_{x0-1}], on [~p_{x0-1}]");
  CHECK(outcome_for(wrong, 5, 5) ==
        R"(rejected: symbol 1 "delta" at n=5, x0=5: rule 0: step 2 (chain): its clause 2 is )"
        "[~p_{4}, p_{5}], but the conclusion is [p_{5}]");
}

std::string one_rule(const std::string& schema, const std::string& atoms, const std::string& steps,
                     int result) {
  return entry_only(schema, R"({"where":[],"atoms":[)" + atoms + R"(],"steps":[)" + steps +
                                R"(],"results":[)" + std::to_string(result) + "]}");
}

TEST_CASE("splits and tautologies") {
  const std::string axioms = R"({"axiom":1,"at":[]},{"axiom":2,"at":[]},)";
  check_cases(
      one_rule("p ∧ ¬p", "[1]", axioms + R"({"split":0},{"chain":[2,0,0,1,1]})", 3),
      {
          {"both sides refuted", {}, "accepted"},
          {"the other sign", {R"("split":0)", R"("split":1)"}, "accepted"},
          {"one side refuted", {"[2,0,0,1,1]", "[2,0,0]"}, "but the conclusion is []"},
          {"a tautology against itself", {"[2,0,0,1,1]", "[2,0,2]"}, "but the conclusion is []"},
          {"outside the table", {R"("split":0)", R"("split":2)"}, "no atom 1"},
      });
  check_cases(
      one_rule("(p ∨ ¬p) ∧ ¬p", "[1]", axioms + R"({"chain":[0,0,1]})", 2),
      {
          {"the tautology second", {}, "is [~p], but the conclusion is []"},
          {"the tautology first", {"[0,0,1]", "[1,1,0]"}, "is [~p], but the conclusion is []"},
      });
}

TEST_CASE("repeated and reordered literals make the same clause") {
  const std::string steps = R"({"axiom":1,"at":[]},{"axiom":2,"at":[]},{"axiom":3,"at":[]},
                               {"chain":[2,1,0,3,1]})";
  check_cases(one_rule("¬p ∧ ¬q ∧ (p ∨ p ∨ q)", "[1],[2]", steps, 3),
              {{"repeated", {}, "accepted"}, {"reordered", {"p ∨ p ∨ q", "q ∨ p"}, "accepted"}});
}

TEST_CASE("atoms that coincide at some n") {
  // At n = 0 the first axiom is a tautology, or loses two literals to one link.
  const std::string steps = R"({"axiom":1,"at":[]},{"axiom":2,"at":[]},{"axiom":3,"at":[]},
                               {"chain":[2,1,0,3,1]})";
  check_cases(one_rule("¬p_0 ∧ ¬p_n ∧ (p_0 ∨ p_n)", "[1,0],[1,[0,1]]", steps, 3),
              {
                  {"a pivot vanishes", {}, "accepted"},
                  {"a tautology appears",
                   {"¬p_n ∧ (p_0 ∨ p_n)", "p_n ∧ (p_0 ∨ ¬p_n)", "3,1]", "2,1]"},
                   "accepted"},
              });
  const std::string only_at_zero = one_rule(
      "p_0 ∧ ¬p_n", "[1,0]", R"({"axiom":1,"at":[]},{"axiom":2,"at":[]},{"chain":[1,0,0]})", 2);
  check_outcome(outcome_for(only_at_zero, 0, 0), "accepted");
  check_outcome(outcome_for(only_at_zero, 0, 1), "at n=1");
  check_outcome(outcome_for_all(only_at_zero), "cannot resolve");
}

TEST_CASE("nothing comes from nothing") {
  check_cases(
      one_rule("false", "", R"({"axiom":1,"at":[]})", 0),
      {
          {"the schema false", {}, "accepted"},
          {"a rule with no steps", {R"({"axiom":1,"at":[]})", ""}, "clause 0 is not derived yet"},
          {"no result", {R"("results":[0])", R"("results":[])"}, "one result for each conclusion"},
          {"the wrong goal", {R"("false")", R"("p")"}, "is [p], but the conclusion is []"},
          {"a declared symbol as an atom",
           {R"("false")", R"("var a : Int in false")", R"("atoms":[])", R"("atoms":[[1]])"},
           "makes terms"},
      });
  check_cases(refutation_of("false", ""), {{"no symbol", {}, "no entry"}});
}

TEST_CASE("the entry") {
  const std::string conclusions = R"("conclusions":[{"clause":[],"variables":[]}])";
  check_cases(one_rule("p", "", R"({"axiom":1,"at":[]})", 0),
              {
                  {"assumes the empty clause",
                   {R"("premises":[])", R"("premises":[{"clause":[],"open":false}])"},
                   "no premises"},
                  {"has a guard", {R"("guard":[])", R"("guard":[-1])"}, "no guard"},
                  {"has an argument", {R"("arity":0)", R"("arity":1)"}, "no arguments"},
                  {"concludes a clause",
                   {R"("clause":[])", R"("clause":[[1]])"},
                   "must conclude the empty"},
                  {"concludes nothing",
                   {conclusions, R"("conclusions":[])", R"("results":[0])", R"("results":[])"},
                   "must conclude the empty"},
              });
}

TEST_CASE("calls") {
  const std::string call = R"({"call":1,"at":[[0,1]],"given":[]})";
  check_cases(
      chain_by_lemma(),
      {
          {"outside the guard",
           {call, R"({"call":1,"at":[[1,1]],"given":[]})"},
           "step 0 (call): its guard"},
          {"of no symbol", {call, R"({"call":2,"at":[[0,1]],"given":[]})"}, "there is no symbol 2"},
          {"without its argument",
           {call, R"({"call":1,"at":[],"given":[]})"},
           "the call has the wrong number"},
          {"at another index",
           {call, R"({"call":1,"at":[0],"given":[]})"},
           "cannot resolve",
           "at n=1"},
          {"a contract that is too weak for its caller",
           {R"("clause":[[1,[0,0,1]]])", R"("clause":[[1,[0,0,1]],[1,7]])"},
           "but the conclusion is []"},
      });
}

TEST_CASE("premises and their variables") {
  const std::string conclusion = R"({"clause":[],"variables":[0]})";
  const std::string none = R"({"clause":[],"variables":[]}],
     "cases":{"test")";
  const std::string some = conclusion + R"(],
     "cases":{"test")";
  check_cases(
      chain_by_variables(),
      {
          {"as it is", {}, "accepted"},
          {"the rest of the clause returns",
           {R"("results":[3]}})", R"("results":[2]}})"},
           "is [q], but"},
          {"a variable is dropped",
           {some, none, R"({"chain":[0,0,2]})", R"({"chain":[2]})"},
           "is [X0], but the conclusion is []"},
          {"a closed premise gets more", {some, none, "true", "false"}, "premise 0 is [~p_{"},
          {"a closed premise gets what it asks for",
           {some, none, "true", "false", R"({"call":1,"at":[[0,1]],"given":[1]})",
            R"({"chain":[0,0,1]})", R"({"chain":[0,0,2]})",
            R"({"call":1,"at":[[0,1]],"given":[2]})"},
           "accepted"},
          {"no caller supplies the premise",
           {R"("given":[1])", R"("given":[])"},
           "one clause must be given"},
          {"a premise from the future",
           {R"("given":[1])", R"("given":[2])"},
           "clause 2 is not derived"},
          {"the variable of a closed premise", {"true", "false"}, "not that of an open premise"},
          {"the variable of no premise",
           {conclusion, R"({"clause":[],"variables":[1]})"},
           "not that of an open premise"},
          {"a variable as a pivot", {"[1,1,0]", "[1,1,0,3,0]"}, "no atom 1"},
      });
}

TEST_CASE("measures") {
  const std::string measure = R"("measure":[0,[0,0,1]])";
  const std::string step =
      R"({"axiom":3,"at":[[0,0,1]]},{"call":1,"at":[[-1,0,1]],"given":[]},{"chain":[0,0,1]})";
  const auto calling = [](const std::string& index) {
    return R"({"split":0},{"split":0},{"call":1,"at":[)" + index + R"(],"given":[]})";
  };
  check_cases(
      chain_by_lemma(),
      {
          {"of other lengths",
           {measure, R"("measure":[[0,0,1]])", R"("measure":[1])", R"("measure":[[0,1],1])"},
           "accepted"},
          {"that reach -1", {measure, R"("measure":[0,[-1,0,1]])"}, "accepted"},
          {"that fall below 0", {measure, R"("measure":[0,[-2,0,1]])"}, "measure"},
          {"none", {measure, R"("measure":[])"}, "measure"},
          {"that rise first", {measure, R"("measure":[0,[0,1,-1],[0,0,1]])"}, "measure"},
          {"of the entry", {R"("measure":[1])", R"("measure":[])"}, "measure"},
          {"a call with the same index", {step, calling("[0,0,1]")}, "step 2 (call): the measure"},
          {"a call with a larger index",
           {step, calling("[1,0,1]"), ",[0,1,-1]]", "]"},
           "the measure"},
          {"in a variable out of scope", {measure, R"("measure":[0,[0,0,0,1]])"}, "not in scope"},
      });
}

std::string claims_all_by_calling(int callee, const std::string& measure) {
  return R"({"name":"s","arity":0,"guard":[],"measure":)" + measure + R"(,"premises":[],
    "conclusions":[{"clause":[],"variables":[]}],"cases":{"where":[],"atoms":[],
    "steps":[{"call":)" +
         std::to_string(callee) + R"(,"at":[],"given":[]}],"results":[0]}})";
}

TEST_CASE("a cycle through two symbols") {
  const std::string cycle = claims_all_by_calling(1, "[2]") + "," + claims_all_by_calling(0, "[1]");
  check_cases(refutation_of("p", cycle), {{"cycle", {}, "the measure"}});
}

TEST_CASE("an induction with no case for 0") {
  const std::string endless = R"(,{"name":"down","arity":1,"guard":[],"measure":[0,[0,0,1]],
    "premises":[],"conclusions":[{"clause":[],"variables":[]}],"cases":{"where":[],"atoms":[],
    "steps":[{"call":1,"at":[[-1,0,1]],"given":[]}],"results":[0]}})";
  const std::string entry =
      edited(claims_all_by_calling(1, "[1]"), {R"("at":[])", R"("at":[[0,1]])"});
  check_cases(refutation_of("p", entry + endless),
              {
                  {"without a guard", {}, "the measure"},
                  {"with a guard",
                   {R"("arity":1,"guard":[])", R"("arity":1,"guard":[[0,0,1]])"},
                   "its guard"},
              });
}

TEST_CASE("tests and equations") {
  const std::string base =
      R"({"where":[{"variable":1,"value":0}],"atoms":[],"steps":[{"axiom":1,"at":[]}],"results":[0]})";
  check_cases(
      chain_by_lemma(),
      {
          {"the case 0 is called impossible", {base, R"("impossible")"}, "impossible"},
          {"a case that is impossible",
           {base, R"({"test":[0,0,1],"cases":[)" + base + R"(,"impossible"]})"},
           "accepted"},
          {"one case", {"]},\n       " + base, "]}"}, "two cases"},
          {"three cases", {base, base + "," + base}, "two cases"},
          {"a test that leaves two values",
           {R"("test":[-1,0,1])", R"("test":[-2,0,1])"},
           "the equation for x0"},
          {"a test out of scope", {R"("test":[-1,0,1])", R"("test":[-1,0,1,1])"}, "not in scope"},
          {"an equation that is too high", {R"("value":0)", R"("value":1)"}, "the equation for x0"},
          {"an equation that is too low", {R"("value":0)", R"("value":-1)"}, "the equation for x0"},
          {"an equation out of scope", {R"("variable":1)", R"("variable":2)"}, "not in scope"},
          {"a value out of scope", {R"("value":0)", R"("value":[0,0,0,1])"}, "not in scope"},
          {"no equation", {R"({"variable":1,"value":0})", ""}, "but the conclusion is", "accepted"},
      });
}

TEST_CASE("divisions") {
  // n is 2q or 2q+1. Axiom 1 is p_n, and axioms 2 and 3 deny the even and the odd ones.
  const auto parity = [](int r) {
    const std::string n = "[" + std::to_string(r) + ",0,2]";
    return R"({"where":[{"variable":0,"value":)" + n + R"(}],"atoms":[[1,)" + n + R"(]],"steps":[
      {"axiom":1,"at":[]},{"axiom":)" +
           std::to_string(2 + r) + R"(,"at":[[0,0,1]]},
      {"chain":[1,0,0]}],"results":[2]})";
  };
  const std::string cases = parity(0) + "," + parity(1);
  check_cases(entry_only("p_n ∧ ⋀i=0..n ¬p_2i ∧ ⋀i=0..n ¬p_2i+1",
                         R"({"divide":[0,1],"cases":[)" + cases + "]}"),
              {
                  {"even and odd", {}, "accepted"},
                  {"swapped", {cases, parity(1) + "," + parity(0)}, "the equation for n"},
                  {"only the even", {cases, parity(0)}, "the equation for n"},
                  {"no case", {cases, ""}, "must have a case"},
                  {"the quotient is not in scope yet",
                   {R"("divide":[0,1])", R"("divide":[0,0,2])"},
                   "not in scope"},
              });
  // -1 = 3·(-1) + 2
  const std::string last =
      R"({"where":[{"variable":1,"value":-1}],"atoms":[],"steps":[{"axiom":1,"at":[]}],"results":[0]})";
  check_cases(
      entry_only("false", R"({"divide":-1,"cases":["impossible","impossible",)" + last + "]}"),
      {{"a negative dividend", {}, "accepted"}});
  check_cases(entry_only("false", R"({"test":[0,1],"cases":[{"divide":-3,"cases":[)" + last +
                                      R"(,"impossible","impossible"]},)" + last + "]}"),
              {{"a quotient outside its case", {}, "not in scope"}});
}

TEST_CASE("every part of a symbol is held to its scope") {
  const std::string stranger = "[0,0,0,1]";
  check_cases(
      chain_by_variables(),
      {
          {"a guard", {"[0,1,-1]", stranger}, "not in scope"},
          {"a premise", {R"({"not":[1,[0,0,1]]})", "[1," + stranger + "]"}, "not in scope"},
          {"a conclusion",
           {R"([],"variables":[0])", "[[1," + stranger + R"(]],"variables":[0])"},
           "not in scope"},
          {"an atom", {"[[1,0]]", "[[1," + stranger + "]]"}, "not in scope"},
          {"a call", {"[[-1,0,1]]", "[" + stranger + "]"}, "not in scope"},
          {"a hypothesis",
           {R"({"axiom":1,"at":[]})",
            R"({"farkas":[{"hypothesis":[99],"coefficient":1,"divisor":0}]})"},
           "no symbol #99"},
          {"an equality",
           {R"({"axiom":1,"at":[]})", R"({"congruence":[99],"by_arguments":false,"paths":[]})"},
           "no symbol #99"},
      });
}

TEST_CASE("index arithmetic does not wrap round") {
  const std::string huge =
      edited(chain_by_lemma(),
             {R"("atoms":[[1,[0,1]]])", R"("atoms":[[1,[0,1]],[1,[0,4611686018427387904]]])"});
  check_outcome(outcome_for(huge, 1, 1), "accepted");
  check_outcome(outcome_for(huge, 4, 4), "overflow");
  check_cases(chain_by_lemma(),
              {{"in a guard",
                {R"("axiom":3,"at":[[0,0,1]])", R"("axiom":3,"at":[-9223372036854775807])"},
                "overflow"}});
}

TEST_CASE("a refutation in memory cannot use a parameter that the schema lacks") {
  Certificate certificate = read_certificate(chain_by_lemma());
  auto& refutation = std::get<Refutation>(certificate.evidence);
  refutation.symbols[1].contract.guard.emplace_back(parameter(1));
  check_outcome(outcome_of([&] { check_all(certificate.schema, refutation); }), "not in scope");
}

}  // namespace
}  // namespace stabcert::testing
