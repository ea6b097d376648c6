#include <sstream>

#include "prover/output/show/show.hpp"
#include "tests/reader/problems.hpp"

namespace stabcert::reading {
namespace {

std::string listed(const Certificate& certificate, std::string_view format, bool names = false) {
  std::ostringstream out;
  show_derivations(*make_page(out, format), certificate.schema,
                   std::get<Refutation>(certificate.evidence), names);
  return out.str();
}

// What follows each occurrence of `start`, up to the next quote.
std::vector<std::string> attributes(const std::string& html, std::string_view start) {
  std::vector<std::string> values = split(html, start);
  values.erase(values.begin());
  for (std::string& value : values) {
    value.resize(value.find('"'));
  }
  return values;
}

}  // namespace

TEST_CASE("each step has its number, its clause, and its premises and pivot or its line") {
  const std::string text = listed(
      proved("p_0\n/\\ /\\i=1..n (p_i-1 -> p_i)\n/\\ ~p_n", {Construction::global, Strategy::stab}),
      "text");
  CHECK_MESSAGE(has(text, R"(
  γ0_{k+1} → (¬p_k ∨ p_{k+1}) · ¬p_{k+1} · ¬p_k · γ0_k
    1. ¬p_k ∨ p_{k+1}   [axiom, line 2]
    2. ¬p_{k+1}   [premise]
    3. ¬p_k   [from 1 and 2 on p_{k+1}]
    4. ⊥   [by γ0_k from 3; the result]
)"),
                text);
  CHECK(has(text, "  3  /\\ ~p_n\n"));
}

TEST_CASE("short subformulas stand for their names, unless the names are asked for") {
  const Certificate carries = proved(example("ceres/adder-carries.stab"));
  CHECK(!has(listed(carries, "text"), "#"));
  CHECK(has(listed(carries, "text"), "[c_{k+1} ⊕ d_{k+1}]"));
  CHECK(has(listed(carries, "text", true), "Names:\n  #"));
}

TEST_CASE("every link of the page has one target, and a user's text stays text") {
  const std::string hostile = "</pre><script>\\end{document}\x1b";
  Certificate adder =
      proved("// " + hostile + "\n" + example("regstab-table/ripple-commutative.stab"),
             {Construction::general});
  std::get<Refutation>(adder.evidence).symbols[1].name = hostile;
  const std::string html = listed(adder, "html");
  const std::vector<std::string> ids = attributes(html, " id=\"");
  const std::set<std::string> targets(ids.begin(), ids.end());
  CHECK(targets.size() == ids.size());
  const std::vector<std::string> links = attributes(html, " href=\"#");
  CHECK(links.size() > 100);
  CHECK(std::set<std::string>(links.begin(), links.end()) == targets);
  CHECK(!has(html, "<script"));
  CHECK(!has(html + listed(adder, "text"), "\x1b"));
  const std::string latex = listed(adder, "latex");
  CHECK(latex.find("\\end{document}") == latex.rfind("\\end{document}"));
}

}  // namespace stabcert::reading
