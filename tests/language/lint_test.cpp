#include "prover/lint/lint.hpp"

#include <doctest/doctest.h>

#include <filesystem>

#include "common/messages/text.hpp"
#include "common/ui/file.hpp"

namespace stabcert {
namespace {

struct Misleading {
  std::string text;
  std::size_t column;  // of the first warning, in line 1
  std::string words;
};

void check_warnings(const std::vector<Misleading>& texts) {
  for (const Misleading& each : texts) {
    CAPTURE(each.text);
    const std::vector<Warning> warnings = lint(each.text, read_schema(each.text));
    REQUIRE(!warnings.empty());
    CAPTURE(warnings[0].message);
    CHECK(warnings[0].message.find(each.words) != std::string::npos);
    CHECK(warnings[0].place.line == 1);
    CHECK(warnings[0].place.column == each.column);
  }
}

TEST_CASE("a counter outside its iteration") {
  check_warnings({{R"(/\k=0..n a_k /\ b_k)", 19, "`k` is a parameter here"},
                  {R"(\/i=0..n a_i -> i > 0)", 17, "write brackets"},
                  {R"(b_j /\ /\j=0..n a_j)", 3, "not the counter"},
                  {R"(/\i=0..i a_i)", 8, "not the counter"},
                  {R"(let F := p_i in /\i=0..n F)", 12, "pass the counter"},
                  {R"(let F(x) := p_x in /\i=0..n F(i) /\ F(i))", 39, "not the counter"},
                  {"let v_0 := p_i in let v_i+1 := v_i in v_n", 14, "only the other rule"}});
}

TEST_CASE("an underscore inside a name") {
  check_warnings({{R"(req_a /\ ~req_b)", 5, "write `reqa`"},
                  {R"(/\i=0..n (is_ready -> p_i))", 14, "`is_{ready}`"},
                  {"var x : Int in x_max > x_min", 18, "at the index `max`"},
                  {R"(a /\ req_a)", 10, "at the index `a`"}});
}

TEST_CASE("numbers as other languages write them") {
  check_warnings({{"0x10 = 16", 1, "0 times `x10`"},
                  {"n = 0b101", 5, "decimal digits"},
                  {"1e3 = 1000", 1, "`1*e3`"},
                  {"var r : Real in r < 1E-3", 21, "1 times `E`"},
                  {"n < 10L", 5, "10 times `L`"},
                  {"n < 5ms", 5, "5 times `ms`"},
                  {R"(p_01 /\ ~p_1)", 3, "decimal number 1"}});
}

TEST_CASE("words that look like ours") {
  check_warnings({{R"(var p, q, r : bool in p != q /\ q != r /\ p != r)", 15, "write `Bool`"},
                  {"var f : U, integer -> U in p", 12, "write `Int`"},
                  {"var x : Rael in p", 9, "write `Real`"},
                  {"var x : NAT in p", 9, "write `Nat`"},
                  {"var x : u32 in p", 9, "write `Nat`"},
                  {R"(p /\ ~True)", 7, "write `true`"},
                  {R"(p /\ ~q /\ p = q)", 12, "`<->`"}});
}

TEST_CASE("a proposition where a macro is meant") {
  check_warnings({{"let G := B in let B := false in G", 10, "only after its `in`"},
                  {"let B := ~B in B", 11, "only after its `in`"},
                  {"let F(A) := A in let G := F(B) in let B := false in G", 29, "only after"},
                  {"let v_0 := B in let v_i+1 := v_i in let B := false in v_n", 12, "only after"},
                  {R"(let Bad(i) := false in /\i=0..n Bad_i)", 33, "never called"},
                  {"let Goal := false in goal", 22, "write `Goal`"}});
}

TEST_CASE("characters that show other text than is read") {
  for (const char* line_end : {"\u2028", "\u2029", "\u0085", "\v", "\f"}) {
    check_warnings({{std::string("p // é") + line_end + "/\\ ~p", 7, "does not end the comment"}});
  }
  // The bytes of U+202E, U+2067 and U+200F, which a compiler would warn of in a literal.
  for (const std::string& turn :
       {std::string{'\xE2', '\x80', '\xAE'}, std::string{'\xE2', '\x81', '\xA7'},
        std::string{'\xE2', '\x80', '\x8F'}}) {
    check_warnings({{"p //" + turn + "q", 5, "direction"}});
  }
  check_warnings({{"p // \x1B[2K", 6, "U+001B"},
                  {"p // \u009B2K", 6, "U+009B"},
                  {"p //\b\b/\\ ~p", 5, "steers a terminal"},
                  {"~p \\/\rp   \n", 6, "carriage return"},
                  {std::string("\xFF\xFEp\0/\0/\0\x28\x20", 10), 4, "U+2028"}});
  CHECK(lint("p & // \x1B").size() == 1);
  CHECK(escaped("é\u009B\n\xFF") == "é<U+009B><U+000A>\uFFFD");
}

TEST_CASE("a clean text gets no warning") {
  std::vector<std::string> texts{R"(/\k=0..n (a_k /\ b_k) /\ \/k=0..n ~a_k)",
                                 R"(p_m /\ ~p_n /\ p_k1 /\ req_{a} /\ ~req_{b})",
                                 R"(req_a /\ ~req_b /\ a < b)",
                                 R"(/\i=0..n p_i /\ ~p_last)",
                                 R"(let F(n) := p_n in F(n) /\ p_2n /\ p_2m+1)",
                                 "let v_0 := p in let v_n+1 := v_n in v_n",
                                 R"(let S(i) := S_i <-> p_i in /\i=0..n (S(i) /\ S_i))",
                                 R"(let A := p in let A := A /\ q in A)",
                                 "var e, x : Real in var a : Elem in var t : Tool in 2e - 3 > 10x",
                                 "// \t caf\xE9 \x85 ¬ 漢\r\np\r\n",
                                 "// one\rp\r"};
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(STABCERT_SOURCE_DIR "/schemas")) {
    if (entry.path().extension() == ".stab") {
      texts.push_back(read_file(entry.path()));
    }
  }
  for (const std::string& text : texts) {
    CAPTURE(text);
    for (const Warning& warning : lint(text, read_schema(text))) {
      FAIL_CHECK(warning.message);
    }
  }
}

}  // namespace
}  // namespace stabcert
