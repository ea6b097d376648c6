#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "prover/translate/smtlib/definitions.hpp"
#include "tests/smtlib/verdict.hpp"

namespace stabcert::testing {
namespace {

const std::string words =
    "(declare-const k Int) (declare-const x (_ BitVec k)) (declare-const y (_ BitVec k))\n";

std::string contents(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

std::string complaint_about(const std::string& file) {
  try {
    translate_smtlib(file);
  } catch (const Error& error) {
    return std::to_string(error.place().line) + ":" + std::to_string(error.place().column) + ": " +
           error.what();
  }
  return "read";
}

TEST_CASE("the examples") {
  for (const auto& file :
       std::filesystem::directory_iterator(STABCERT_SOURCE_DIR "/schemas/smtlib")) {
    INFO(file.path().string());
    const std::string text = contents(file.path());
    const std::size_t expected = text.find("; expect: ") + 10;
    const std::string ours = verdict_on(text);
    const std::string summary =
        ours.starts_with("{\"k\": ") ? "sat k=" + std::to_string(std::stoi(ours.substr(6))) : ours;
    CHECK(summary == text.substr(expected, text.find('\n', expected) - expected));
  }
}

TEST_CASE("the manual's table is the code's") {
  std::string table = "| Row | Definition |\n|---|---|\n";
  for (const smtlib::Definition& row : smtlib::definitions()) {
    table += "| " + std::string(row.name) + " | `" + std::string(row.text) + "`";
    table += row.sorts.empty() ? " |\n" : ", with `" + std::string(row.sorts) + "` |\n";
  }
  INFO(table);
  CHECK(contents(STABCERT_SOURCE_DIR "/docs/smtlib.md").find(table + "\n") != std::string::npos);
}

TEST_CASE("widths, constants and names") {
  const std::string wide = "(declare-const x (_ BitVec 128)) (declare-const y (_ BitVec 128))";
  const std::vector<std::pair<std::string, std::string>> table{
      {words + "(assert (= (_ bv2 k) (_ bv0 k))) (assert (= x y (_ bv1 k)))",
       R"({"k": 1, "x": "#b1", "y": "#b1"})"},
      {words + "(assert (> k 1)) (assert (= (_ bv2 k) (_ bv0 k)))", "unsat"},
      // A width can be positive where its constant is not.
      {"(declare-const k Int) (assert (= (_ bv0 (+ k 5)) (_ bv2 (+ k 5))))", R"({"k": -4})"},
      {"(declare-const k Int) (assert (distinct (_ bv0 (- 3 k)) (_ bv8 (- 3 k)))) (assert (> k (- "
       "2)))",
       R"({"k": -1})"},
      {words + "(declare-const m Int) (declare-const z (_ BitVec m)) (assert (> m k))"
               "(assert (distinct x (pextract (- k 1) 0 (psign_extend (- m k) x))))",
       "unsat"},
      {words + "(assert (distinct (bvlshr (bvshl x y) y) (bvand x (bvlshr (bvnot (_ bv0 k)) y))))",
       "unsat"},
      // A definition that is never used excludes no width.
      {"(declare-const k Int) (define-fun low ((a (_ BitVec k))) (_ BitVec 8) (pextract 7 0 a))"
       "(define-sort Less () (_ BitVec (- k 1))) (assert (= (_ bv2 k) (_ bv0 k)))",
       R"({"k": 1})"},
      // These need the hints on distances.
      {words + "(assert (distinct (bvlshr x x) (_ bv0 k)))", "unsat"},
      {words + "(assert (distinct (bvshl x (bvxor y y)) x))", "unsat"},
      {wide + "(assert (= (bvadd x (_ bv1 128)) (_ bv170141183460469231731687303715884105729 128)))"
              "(assert (= y (bvashr x (_ bv126 128))))",
       R"({"x": "#b1)" + std::string(127, '0') + R"(", "y": "#b)" + std::string(127, '1') + "0\"}"},
      {wide + "(assert (distinct (bvadd x y) (bvadd (bvor x y) (bvand x y))))", "unsat"},
      {wide + "(assert (distinct (bvmul (_ bv7 128) (bvadd x y))"
              "  (bvadd (bvmul (_ bv7 128) (bvxor x y)) (bvmul (_ bv14 128) (bvand x y)))))",
       "unsat"},
      {"(declare-const |in| Bool) (declare-const i Bool) (declare-const t4 Bool) (declare-const "
       "|a\n\"b| Bool)"
       "(declare-const concat Bool) (assert (and in |i| (not t4) |a\n\"b| (not concat)))",
       R"({"in": true, "i": true, "t4": false, "a\u000a\u0022b": true, "concat": false})"},
      // A function's body does not see the `let` around its call.
      {"(declare-const p Bool) (define-fun f ((q Bool)) Bool (and p q)) (assert (let ((p false)) "
       "(f (not p))))",
       R"({"p": true})"},
      {"(declare-const p Bool) (assert (! p :named a)) (assert (not a))", "unsat"},
      {"(set-info :source |two\nlines ; (|) (set-info :x \"a \"\" ;)\") (check-sat) (get-model) "
       "(exit) (",
       "{}"},
  };
  for (const auto& [file, expected] : table) {
    INFO(file);
    CHECK(verdict_on(file) == expected);
  }
}

TEST_CASE("a file as people save it has the same translation") {
  const std::string file = words + "; a comment\n(assert (bvult x y))\n";
  std::string crlf;
  std::string utf16 = "\xFF\xFE";
  for (const char c : file) {
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
    utf16 += {c, '\0'};
  }
  for (const std::string& saved :
       {crlf, utf16, "\xEF\xBB\xBF" + file, file + "; caf\xE9", "\t\xC2\xA0" + file}) {
    CHECK(translate_smtlib(saved).schema == translate_smtlib(file).schema);
  }
}

TEST_CASE("an error names its place and its cause") {
  const std::vector<std::pair<std::string, std::string>> table{
      {"(assert (= x y)", "2:1: this `(` is never closed"},
      {"(assert true))", "2:14: this `)` closes nothing"},
      {"(assert |p)", "2:9: this `|` is never closed"},
      {"(assert z)", "2:9: `z` is not declared"},
      {"(assert x)", "2:1: `assert` needs the sort Bool, but gets a term of sort (_ BitVec k)"},
      {"(assert (= x #b01))",
       "2:9: `=` needs the sort (_ BitVec k), but gets a term of sort (_ BitVec 2)"},
      {"(assert (bvult true y))", "2:9: `bvult` needs a bit-vector"},
      {"(assert (bvult x))", "2:9: `bvult` takes 2 operands, not 1"},
      {"(assert (= (extract 0 0 x) #b1))", "2:12: `extract` takes 2 indices, not 0"},
      {"(assert (= (bv2nat x) 1))", "2:13: `bv2nat` is outside the fragment"},
      {"(assert (forall ((z Bool)) z))", "2:10: `forall` is outside the fragment"},
      {"(assert (= k (* k k)))", "2:14: `*` of two Int constants"},
      {"(assert (= k 99999999999999999999))", "2:14: "},
      {"(assert (= #b1 ((_ extract 2 2) #b01)))", "2:16: an extraction needs"},
      {"(assert (= #b2 #b1))", "2:12: expected `#b`"},
      {"(declare-const x Bool)", "2:16: `x` has a meaning already"},
      {"(declare-const a (Array Int Int))", "2:18: the sort `Array` is outside the fragment"},
      {"(declare-const z (_ BitVec 0))", "2:28: a width must be at least 1"},
      {"(declare-const z (_ BitVec 70000))", "2:28: a fixed width is past the limit"},
      {"(declare-fun f (Bool) Bool)", "2:16: `declare-fun` with arguments"},
      {"(define-fun f ((a Bool)) Bool (f a))",
       "2:32: `f` is outside the fragment, and the file does not define it"},
      {"(check-sat) (declare-const z Bool)", "2:13: `declare-const` after `check-sat`"},
      {"(declare-const |caf\xE9| Bool)", "2:16: this name has a character that cannot be decoded"},
      {"(push 1)", "2:1: the command `push`"},
      {"(check-sat) (assert false)", "2:13: `assert` after `check-sat`"},
      {"(assert \x1B)", "2:9: the character |\\x1B|"},
  };
  for (const auto& [command, expected] : table) {
    CHECK(complaint_about(words + command).substr(0, expected.size()) == expected);
  }
  CHECK(complaint_about("; nothing") == "1:1: the file holds no command");
}

TEST_CASE("a term that excludes some widths is named") {
  CHECK(translate_smtlib(words + "(assert (= x (bvshl y (_ bv1 k))))").remarks.size() == 1);
  CHECK(translate_smtlib(words + "(assert (= #x00 (pextract 7 0 x)))").remarks.back() ==
        "and only about those with (>= k 8): otherwise the term at line 2, column 17 has no sort");
}

TEST_CASE("depth and sharing cost no more than the text") {
  constexpr int depth = 20'000;
  std::string nested;
  std::string shared;
  std::string calls = "(define-fun f0 ((a (_ BitVec k))) (_ BitVec k) a)";
  for (int j = 1; j <= depth; ++j) {
    nested += "(bvnot ";
    shared += "(let ((x (bvand x x))) ";
  }
  for (int j = 1; j <= 500; ++j) {
    const std::string call = " (f" + std::to_string(j - 1) + " a)";
    calls += "(define-fun f" + std::to_string(j) + " ((a (_ BitVec k))) (_ BitVec k) (bvor" + call +
             call + "))";
  }
  const std::string end = "x" + std::string(depth, ')') + " y))";
  for (const std::string& rest : {"(assert (= " + nested + end, "(assert (= " + shared + end,
                                  calls + "(assert (= (f500 x) y))"}) {
    CHECK(translate_smtlib(words + rest).schema.size() < 30 * rest.size());
  }
}

TEST_CASE("assertions can be left out") {
  const std::string head = "(declare-const p Bool)\n";
  const Conjuncts parts =
      conjuncts_of_smtlib(head + "(assert (! p :named a))\n(assert true)\n(assert (not a))\n");
  REQUIRE(parts.places.size() == 3);
  CHECK(parts.places[2].line == 4);
  CHECK(parts.keep({0, 2}) == head + "(assert (! p :named a))\n(assert (not a))\n");
  CHECK(verdict_on(parts.keep({2})) == R"({"p": false})");
}

}  // namespace
}  // namespace stabcert::testing
