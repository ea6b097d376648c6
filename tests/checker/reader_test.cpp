#include <doctest/doctest.h>

#include <filesystem>

#include "checker/verify.hpp"
#include "common/read_certificate.hpp"
#include "common/ui/file.hpp"
#include "tests/checker/cases.hpp"

namespace stabcert::testing {
namespace {

using namespace std::string_literals;

TEST_CASE("nothing in a file turns a check off") {
  const std::string step = R"({"axiom":2,"at":[]})";
  check_cases(
      chain_by_lemma(),
      {
          {"a field of the envelope",
           {R"("version":1)", R"("version":1,"lenient":true)"},
           R"(unknown field "lenient")"},
          {"a field of a model",
           {R"("version":1)", R"("version":1,"model":[])"},
           R"(unknown field "model")"},
          {"a field of a step",
           {step, R"({"axiom":2,"at":[],"trust":1})"},
           R"(certificate.symbols[0].cases.steps[1]: unknown field "trust")"},
          {"a kind of step", {step, R"({"assume":[]})"}, R"(unknown field "assume")"},
          {"two kinds of step in one",
           {step, R"({"axiom":2,"at":[],"chain":[0]})"},
           "unknown field"},
          {"a kind of case", {R"({"test":[-1,0,1],)", R"({"skip":[-1,0,1],)"}, "unknown field"},
          {"the version", {R"("version":1)", R"("version":3)"}, "unknown version 3"},
          {"the format",
           {R"("stabcert")", R"("stabcert-index")"},
           R"(unknown format "stabcert-index")"},
          {"the result", {R"("unsatisfiable")", R"("trusted")"}, R"(unknown result "trusted")"},
          {"the other result", {R"("unsatisfiable")", R"("satisfiable")"}, "unknown field"},
          {"the construction", {R"("lemma")", R"("magic")"}, R"(unknown construction "magic")"},
          {"a missing field", {R"("further":[],)", ""}, R"(the field "further" is missing)"},
      });
}

TEST_CASE("a key occurs once") {
  check_cases(
      chain_by_lemma(),
      {
          {"the schema",
           {R"("further")", R"("schema":"false","further")"},
           R"("schema" occurs twice)"},
          {"escaped",
           {R"("further")", R"("sch\u0065ma":"false","further")"},
           R"("schema" occurs twice)"},
          {"in a step", {R"("axiom":2)", R"("axiom":2,"axiom":2)"}, R"("axiom" occurs twice)"},
      });
}

TEST_CASE("values have their types, and numbers their ranges") {
  const std::string axiom = R"("axiom":2)";
  const std::string value = R"("value":0)";
  check_cases(
      chain_by_lemma(),
      {
          {"-1", {axiom, R"("axiom":-1)"}, "from 0 to 2^31"},
          {"2^32 + 2", {axiom, R"("axiom":4294967298)"}, "from 0 to 2^31"},
          {"1.5", {axiom, R"("axiom":1.5)"}, R"("1.5" is not an integer)"},
          {"2.0", {axiom, R"("axiom":2.0)"}, "not an integer"},
          {"2e0", {axiom, R"("axiom":2e0)"}, "not an integer"},
          {"1e999", {axiom, R"("axiom":1e999)"}, "not JSON: number overflow"},
          {"2^64", {value, R"("value":18446744073709551616)"}, "not an integer"},
          {"2^63", {value, R"("value":9223372036854775808)"}, "not an integer"},
          {"-2^63", {value, R"("value":-9223372036854775808)"}, "not an integer"},
          {"a string for a number", {axiom, R"("axiom":"2")"}, "expected an integer"},
          {"true for a number", {R"("version":1)", R"("version":true)"}, "expected an integer"},
          {"a number for a string", {R"("delta")", "7"}, "expected a string"},
          {"null for an array", {R"("further":[])", R"("further":null)"}, "expected an array"},
          {"a number for an object", {R"("further":[])", R"("further":[1])"}, "expected an object"},
          {"an empty expression", {value, R"("value":[])"}, "too short"},
          {"zeros at the end of an expression", {value, R"("value":[0,0,0])"}, "accepted"},
      });
  check_cases(chain_by_variables(), {{"1 for true", {"true", "1"}, "expected true or false"}});
}

TEST_CASE("a file is one whole document") {
  const std::string valid = chain_by_lemma();
  for (const std::string& tail : {valid, "\0junk"s, "\0"s, "]"s, "// fine"s}) {
    check_outcome(outcome_for_all(valid + tail), "not JSON");
  }
  for (std::size_t length = 0; length < valid.rfind('}'); ++length) {
    check_outcome(outcome_for_all(valid.substr(0, length)), "not JSON");
  }
  for (const std::string other : {"[]", "null", "7", "{}"}) {
    check_outcome(outcome_for_all(other), "is missing");
  }
}

TEST_CASE("deep nesting is refused before it can fill the stack") {
  const std::string open = repeated("[", 100'000);
  for (const std::string& deep :
       {open, open + repeated("]", 100'000), repeated(R"({"a":)", 100'000)}) {
    check_outcome(outcome_for_all(deep), "nests deeper");
    check_outcome(outcome_for_all(edited(chain_by_lemma(), {R"("delta")", deep})), "nests deeper");
  }
}

TEST_CASE("a certificate may be saved in other ways") {
  std::string spread = "\xEF\xBB\xBF";
  for (const char byte : chain_by_lemma()) {
    spread += byte == ',' ? " ,\r\n\t" : std::string(1, byte);
  }
  check_outcome(outcome_for_all(spread), "accepted");
  std::string utf16 = "\xFF\xFE";
  for (const char byte :
       edited(chain_by_lemma(), {"p_0 ∧ ⋀i=1..n (p_i-1 → p_i) ∧ ¬p_n",
                                 R"(p_0 /\\ /\\i=1..n (p_i-1 -> p_i) /\\ ~p_n)"})) {
    utf16 += {byte, '\0'};
  }
  check_outcome(outcome_for_all(utf16), "accepted");
  check_outcome(outcome_for_all(utf16 + "\0\0"s), "NUL");
  check_cases(chain_by_lemma(),
              {
                  {"keys reordered",
                   {R"("format":"stabcert",)", "", "]}\n", R"(],"format":"stabcert"})",
                    R"("axiom":2,"at":[])", R"("at":[],"axiom":2)"},
                   "accepted"},
                  {"escapes", {"¬", R"(\u00ac)"}, "accepted"},
              });
}

TEST_CASE("a complaint stays one short line") {
  const std::string key = R"(\ns VERIFIED\n)" + repeated("é", 1000);
  const std::string outcome = outcome_for_all(edited(chain_by_lemma(), {"further", key}));
  check_outcome(outcome, R"("?s VERIFIED?é)");
  CHECK(outcome.ends_with(R"(é...")"));
  CHECK(outcome.size() < 200);
  CHECK(outcome_for_all('"' + repeated("a", 1000)).size() < 200);
}

TEST_CASE("the schema and the further formulas are read, and only the schema is asserted") {
  const auto further = [](const std::string& formula) {
    return R"("further":[{"counters":["k"],"formula":")" + formula + R"("}])";
  };
  const std::string none = R"("further":[])";
  const std::string atoms = R"("atoms":[[1,[0,1]]])";
  check_cases(chain_by_lemma(),
              {
                  {"a mistake in the schema", {"¬p_n", "¬"}, "certificate.schema: at 1:"},
                  {"a schema past a limit", {"¬p_n", repeated("(", 5000)}, "limit: nesting"},
                  {"a new name",
                   {none, further("p_k ∧ #1_{n}"), atoms, R"("atoms":[[1,[0,1]],[5,0]])"},
                   "accepted"},
                  {"that name without its formula",
                   {atoms, R"("atoms":[[1,[0,1]],[5,0]])"},
                   "no symbol #5"},
                  {"a mistake in a formula",
                   {none, further("p_k ∧")},
                   "certificate.further[0].formula: at"},
                  {"a new parameter", {none, further("p_m")}, "not a parameter"},
                  {"a further false",
                   {none, further("false"), "¬p_n", "p_n"},
                   "cannot resolve",
                   "but the conclusion is"},
              });
}

TEST_CASE("writing and reading lose nothing") {
  for (const std::string& text : {chain_by_lemma(), chain_by_variables()}) {
    const std::string written = json_of(read_certificate(text));
    check_outcome(outcome_for_all(written), "accepted");
    CHECK(json_of(read_certificate(written)) == written);
  }
  const Certificate odd{read_schema("// \"\\\t\x01 \xFF\ntrue"), Model{{0}, {}}};
  CHECK(read_certificate(json_of(odd)).schema.text == odd.schema.text);
}

TEST_CASE("files") {
  const std::string path = STABCERT_SOURCE_DIR "/CMakeLists.txt";
  const std::size_t size = std::filesystem::file_size(path);
  CHECK(read_file(path, size).size() == size);
  CHECK_THROWS_AS(read_file(path, size - 1), LimitReached);
  CHECK_THROWS_AS(read_file("/dev/zero", 100'000), LimitReached);
  CHECK_THROWS_AS(read_file(path + ".absent"), Unreadable);
  CHECK_THROWS_AS(read_file(STABCERT_SOURCE_DIR), Unreadable);
}

TEST_CASE("--schema allows other comments and layout, and nothing else") {
  const auto about = [](const std::string& schema) {
    return outcome_of([&] { verify(chain_by_lemma(), {.schema = schema}); });
  };
  check_outcome(about("// a chain\r\np_0 /\\\r\n/\\i=1..n (p_i-1 -> p_i) /\\ ~p_n"), "accepted");
  check_outcome(about("p_0 ∧ ⋀i=2..n (p_i-1 → p_i) ∧ ¬p_n"), "another schema");
}

}  // namespace
}  // namespace stabcert::testing
