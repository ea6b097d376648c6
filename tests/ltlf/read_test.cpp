// The reader: spellings, precedence, warnings, errors and limits.
#include <doctest/doctest.h>

#include "prover/translate/ltlf/ltlf.hpp"
#include "prover/translate/ltlf/spell.hpp"

namespace stabcert::ltlf {
namespace {

std::string respelt(std::string_view text) {
  const Formula formula = read(text);
  return spell(formula, static_cast<std::uint32_t>(formula.nodes.size() - 1), 1000);
}

std::string located(Place place, const std::string& message) {
  return std::to_string(place.line) + ":" + std::to_string(place.column) + ": " + message;
}

std::string complaint(std::string_view text) {
  try {
    translate_ltlf(text);
  } catch (const Error& error) {
    return located(error.place(), error.what());
  }
  return "no error";
}

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t j = 0; j < count; ++j) {
    result += text;
  }
  return result;
}

using Table = std::vector<std::pair<std::string, std::string>>;

TEST_CASE("operators bind as the manual says, in each of their spellings") {
  for (const auto& row : Table{
           {"a <-> b -> c | d & e U ! f", "a <-> (b -> (c | (d & (e U !f))))"},
           {"~a S b && c || d => e <=> f", "((((!a S b) & c) | d) -> e) <-> f"},
           {"a U b R c V d W e M f T g", "(((((a U b) R c) R d) W e) M f) T g"},
           {"a -> b -> c", "(a -> b) -> c"},
           {"X a U N wX F G Y Z O H b", "X a U wX wX F G Y Z O H b"},
           {"TRUE & False & tRuE", "true & false & true"},
           {"[]<>a /\\ X[!]b \\/ c", "(G F a & X b) | c"},
           {"¬a ∧ □b ∨ ◇⊤ → ⊥ ↔ c", "(((!a & G b) | F true) -> false) <-> c"},
           {"in & let & n & _1 & 2x & Xu & Fp", "in & let & n & _1 & 2x & Xu & Fp"},
           {R"("send bill" U "X" & "a")", R"(("send bill" U "X") & a)"},
           {"# one\nG(a) // two\n& /* three\n */ b", "G a & b"},
       }) {
    CHECK(respelt(row.first) == row.second);
  }
}

TEST_CASE("the translation does not depend on how the file was saved") {
  const std::string text = "G(a -> X b)\n& F \"c d\"\n";
  std::string utf16 = "\xFF\xFE";
  for (const char c : text) {
    utf16 += {c, '\0'};
  }
  for (const std::string& variant :
       {utf16, "\xEF\xBB\xBF" + text, "// caf\xE9\n" + text,
        std::string("G(a -> X b)\r\n& F \"c d\"\r\n"), std::string("((G (a=>X(b))))&&F\"c d\"")}) {
    CHECK(translate_ltlf(variant).schema == translate_ltlf(text).schema);
  }
}

TEST_CASE("a warning stands where dialects differ for want of brackets") {
  for (const auto& row : Table{
           {"a & b -> c", "1:7: this is read as `(a & b) -> c`, but BLACK"},
           {"a <-> b | c", "1:3: this is read as `c <-> (a | b)`, but BLACK"},
           {"a & b -> c & d", "1:7: this is read as `c -> (a & b)`, but BLACK"},
           {"a -> b\n-> c", "2:1: this is read as `(a -> b) -> c`, but Spot"},
           {"a -> b <-> c", "1:8: this is read as `(a -> b) <-> c`, but BLACK and Spot"},
           {"a U b R c", "1:7: this is read as `(a U b) R c`, but Spot"},
           {"X[!] a & X b", "1:10: `X` is strong here"},
           {"1 U a", "1:1: this is a name"},
       }) {
    const std::vector<Warning> warnings = translate_ltlf(row.first).warnings;
    REQUIRE(warnings.size() == 1);
    CHECK(located(warnings[0].place, warnings[0].message).substr(0, row.second.size()) ==
          row.second);
  }
  for (const char* clean : {"(a & b) -> c", "a & b | c & d", "a <-> b <-> c", "a U b -> c U d",
                            "a U b & c", "(a U b) U c", "G a -> !b", "X a"}) {
    CHECK(translate_ltlf(clean).warnings.empty());
  }
  CHECK(translate_ltlf(repeated("a -> ", 100'000) + "a").warnings.size() == 20);
}

TEST_CASE("an error has its place and its cause") {
  for (const auto& row : Table{
           {"", "1:1: expected a formula, found the end of the text"},
           {"a &\n\n", "1:4: expected a formula, found the end of the text"},
           {"a & | b", "1:5: expected a formula, found `|`"},
           {"a & S", "1:5: expected a formula, found `S`; hint: `S` is an operator"},
           {"G(F)", "1:4: expected a formula, found `)`; hint: `F` is an operator"},
           {"G (a & (b)", "1:3: this `(` is never closed"},
           {"¬a)", "1:3: this `)` closes nothing"},
           {"G a\nF b", "2:1: expected a binary operator, found `F`; hint: a file holds one"},
           {"GF p", "1:4: expected a binary operator, found `p`; hint: operators need spaces"},
           {"a ^ b", "1:3: unexpected character `^`; hint: write exclusive or"},
           {"a & \"b", "1:5: this name has no closing"},
           {"\"\x1B[0m\"", "1:1: a name in quotes is printable"},
           {"\"caf\xE9\"", "1:1: a name in quotes is printable"},
           {"a /* b", "1:3: this comment has no `*/`"},
           {"a & \xE9", "1:5: these bytes are not UTF-8"},
       }) {
    CHECK(complaint(row.first).substr(0, row.second.size()) == row.second);
  }
  CHECK(complaint(std::string((max_file_megabytes << 20U) + 1, ' ')) ==
        "0:0: the file is past the limit of 32 MB");
}

TEST_CASE("nesting has no limit of its own, and the schema stays linear in the text") {
  constexpr std::size_t depth = 5000;
  for (const char* opening : {"(", "!(", "X(", "a U (", "a & (b | ", "a <-> (", "G(a & "}) {
    const std::string text = repeated(opening, depth) + "c" + repeated(")", depth);
    const std::string schema = translate_ltlf(text).schema;
    CHECK(schema.size() < 200 * depth);
    CHECK_NOTHROW(read_schema(schema));
  }
  CHECK(read(repeated("!(", 1'000'000) + "a" + repeated(")", 1'000'000)).nodes.size() == 1'000'001);
}

TEST_CASE("a schema that fits only without its comments has none") {
  const auto conjuncts = [](std::size_t count, std::size_t length) {
    std::string text = "true";
    for (std::size_t j = 0; j < count; ++j) {
      text += " & " + std::string(length, 'a') + std::to_string(j);
    }
    return text;
  };
  CHECK(translate_ltlf(conjuncts(10, 1000)).schema.find("// asserts") != std::string::npos);
  CHECK(translate_ltlf(conjuncts(10'000, 1000)).schema.find("// asserts") == std::string::npos);
  CHECK_THROWS_WITH_AS(translate_ltlf(conjuncts(20'000, 1000)),
                       "the formula's schema is past the limit of 16 MB", LimitReached);
}

TEST_CASE("conjuncts are found through brackets, and kept as they were written") {
  const Conjuncts conjuncts = conjuncts_of_ltlf("((G a) && (b | c))\n  & !(d & e) // last");
  REQUIRE(conjuncts.places.size() == 3);
  CHECK(located(conjuncts.places[1], "") == "1:11: ");
  CHECK(located(conjuncts.places[2], "") == "2:5: ");
  CHECK(conjuncts.keep({0, 2}) == "(G a)\n& !(d & e)\n");
  CHECK(conjuncts.keep({}) == "true\n");
  CHECK(conjuncts_of_ltlf("a & b | c").places.size() == 1);
}

}  // namespace
}  // namespace stabcert::ltlf
