#include "prover/output/show/show.hpp"

#include <doctest/doctest.h>

#include <sstream>

#include "prover/output/legend.hpp"
#include "tests/output/fixtures.hpp"

namespace stabcert::testing {
namespace {

using Lines = std::vector<std::string>;

std::string shown(const Certificate& certificate, std::string_view format, bool normalised = true) {
  std::ostringstream out;
  show_rules(*make_page(out, format), certificate.schema,
             std::get<Refutation>(certificate.evidence), normalised);
  return out.str();
}

// The rewrite rules of the symbols that start with this letter.
Lines rules(const std::string& text, const std::string& letter) {
  Lines found;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("  " + letter) && contains(line, " → ")) {
      found.push_back(line.substr(2));
    }
  }
  return found;
}

Certificate by_stab(const std::string& name, Construction construction) {
  return certificate_of(problem(name), {construction, Strategy::stab});
}

Lines legend_of(const Schema& schema) {
  Lines lines;
  for (const Explanation& entry : legend(schema, {schema.formula.atom.symbol})) {
    lines.push_back(to_text(entry.name + " := " + entry.meaning));
  }
  return lines;
}

std::string formula_text(const std::string& text) {
  const Schema schema = read_schema(text);
  return to_text(Notation(schema, 0).literal(schema.formula));
}

}  // namespace

TEST_CASE("the chain has the two propositional rules of Example 12") {
  const Certificate chain = by_stab("clausal/chain", Construction::general);
  CHECK(rules(shown(chain, "text"), "ν") ==
        Lines{"ν1_0 → p_0 · ¬p_0 · ⊥", "ν1_{k+1} → (¬p_k ∨ p_{k+1}) · ¬p_{k+1} · ¬p_k · ν1_k"});
  CHECK(rules(shown(chain, "text"), "μ").empty());
  CHECK(contains(shown(chain, "text", false), "(¬v_{k+1} ∨ ¬p_k ∨ p_{k+1})"));
}

TEST_CASE("a symbol with Δ-variables has its μ") {
  const std::string text = shown(by_stab("clausal/two-tracks", Construction::general), "text");
  CHECK(rules(text, "μ") == Lines{"μ1_k(v_k ∧ (q_k ∨ X)) → X", "μ2_k(v_k ∧ (p_k ∨ X)) → X"});
}

TEST_CASE("the cases that arguments cannot show are conditions") {
  const std::string text = shown(certificate_of(problem("bound-linear/palindrome-rising")), "text");
  for (const auto* part :
       {"⊥   if n = 0\n", "⊥   if n = 2m+1, m ≥ ", "if n = 2m + 1, ", "_{m,k+1} → "}) {
    CHECK_MESSAGE(contains(text, part), part);
  }
}

TEST_CASE("a ground refutation is listed step by step") {
  const Certificate chain = by_stab("clausal/chain", Construction::general);
  GroundRefutation ground(chain.schema, std::get<Refutation>(chain.evidence), {1}, Form::own,
                          Steps::binary);
  std::ostringstream out;
  show_steps(*make_page(out, "text"), ground);
  CHECK(out.str().ends_with(R"(Steps:
  1. ¬p_0 ∨ p_1   [input]
  2. ¬p_1   [input]
  3. ¬p_0   [from 1 and 2 on p_1]
  4. p_0   [input]
  5. ⊥   [from 4 and 3 on p_0]
)"));
}

TEST_CASE("the legend has disjunctions, and its counters are not called like parameters") {
  CHECK(legend_of(read_schema(R"(\/i=1..n (p_i \/ q_{n-i+1}))"))
            .back()
            .ends_with("_k := ⋁_{i=1..k} (p_i ∨ q_{n-i+1})"));
  CHECK(legend_of(read_schema(R"(/\j=i..k p_{2j-k})"))
            .back()
            .ends_with("_{k'} := ⋀_{i'=i..k'} p_{2i'-k}"));
}

TEST_CASE("the legend is linear in a schema that shares and nests deeply") {
  Schema schema = read_schema(R"(p \/ q)");
  for (int depth = 0; depth < 5000; ++depth) {
    const std::string last = "#" + std::to_string(number(schema.formula.atom.symbol));
    std::string formula = "(" + last + " /\\ p) (+) (";
    formula += last + " \\/ q)";
    schema.formula = add_further(schema, {{}, formula});
  }
  const Lines lines = legend_of(schema);
  CHECK(lines.size() >= 5000);
  CHECK(join(lines, "").size() < 500 * lines.size());
}

TEST_CASE("theory atoms are written out") {
  CHECK(formula_text("var a, b : Int in a_n + 1 <= 2 * b") == "2b ≥ a_n + 1");
  CHECK(formula_text("var a : Real in a_0 > 3") == "a_0 > 3");
  CHECK(formula_text("var b : Bool in ~b_n") == "¬b_n");
  CHECK(formula_text("var f : E, E -> E in var a : E in f_1(a, a_2) != a") == "f_1(a, a_2) ≠ a");
}

TEST_CASE("a model's words") {
  const Schema schema = read_schema(
      "var a : Real in var b : Bool in var f : Int, Int -> Int in p_0 /\\ b /\\ a_2 = f(1, 2)");
  const auto cell = [&](const std::string& name, std::vector<Integer> indices) {
    return Cell{schema.by_spelling.at({name, indices.size()}), std::move(indices), {}};
  };
  Cell entry = cell("f", {});
  entry.arguments = {{1}, {2}};
  const Model model{{0},
                    {{cell("p", {0}), {1}},
                     {cell("p", {-1}), {0}},
                     {cell("a", {2}), {-1, 2}},
                     {cell("b", {}), {0}},
                     {entry, {3}}}};
  CHECK(join(model_words(schema, model), " ") == "a_2=-1/2 ~b f(1,2)=3 ~p_-1 p_0");
  std::ostringstream out;
  show_model(*make_page(out, "text"), schema, model);
  CHECK(contains(out.str(), "p : ¬p_{-1}, p_0\n"));
}

TEST_CASE("a user's text stays text") {
  const std::string hostile = "</pre><script>\\end{document}$%&\x1b[2J\x01é";
  Certificate certificate = certificate_of("// " + hostile + "\np_n /\\ ~p_n");
  std::get<Refutation>(certificate.evidence).symbols.front().name = hostile;
  for (const std::string_view format : {"text", "latex", "html"}) {
    CHECK(shown(certificate, format).find_first_of("\x1b\x01") == std::string::npos);
  }
  const std::string html = shown(certificate, "html");
  CHECK(!contains(html, "<script"));
  CHECK(contains(html, "<i>&lt;/pre&gt;&lt;script&gt;"));
  const std::string latex = shown(certificate, "latex");
  CHECK(latex.find("\\end{document}") == latex.rfind("\\end{document}"));
  CHECK(latex.find_first_of("%<é") == std::string::npos);
}

TEST_CASE("a comment cannot end its line or turn the text round") {
  const std::string right_to_left = "\xE2\x80" + std::string("\xAE");  // U+202E
  const Certificate certificate =
      certificate_of("// a\u2028b" + right_to_left + "c\té\np_n /\\ ~p_n");
  for (const std::string_view format : {"text", "html"}) {
    CHECK(contains(shown(certificate, format), "// a\uFFFDb\uFFFDc é\n"));
  }
  CHECK(visible("a\x80z\xFF") == "a\uFFFDz\uFFFD");
}

TEST_CASE("a text in JSON") {
  CHECK(json_string("\"\\/\b\f\n\r\t\x1f é") == R"("\"\\/\b\f\n\r\t\u001f é")");
  CHECK(json_string("a\xFF") == "\"a\uFFFD\"");
}

}  // namespace stabcert::testing
