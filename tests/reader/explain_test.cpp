#include "prover/output/explain/explain.hpp"

#include <sstream>

#include "common/names.hpp"
#include "common/read_certificate.hpp"
#include "prover/output/explain/reasons.hpp"
#include "prover/output/explain/sheet.hpp"
#include "prover/output/explain/wording.hpp"
#include "prover/translate/translate.hpp"
#include "tests/reader/problems.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_schema.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::reading {
namespace {

using namespace explanation;

std::string explained(const Certificate& certificate, bool all = false) {
  std::ostringstream out;
  explain(out, certificate, {all});
  return out.str();
}

void check_fits_a_page(const std::string& text) {
  INFO(text);
  const std::vector<std::string> lines = split(text, "\n");
  CHECK(lines.size() <= 60);
  CHECK(std::ranges::all_of(lines, [](const std::string& line) { return width_of(line) <= 120; }));
  CHECK(!has(text, "#"));
}

// Asks the oracle, at small values of all variables, whether what is said to follow does follow.
class ReasonCheck {
 public:
  explicit ReasonCheck(const Certificate& certificate)
      : claims_(certificate.schema, std::get<Refutation>(certificate.evidence)) {
    for (const Pattern& pattern : claims_.cases(claims_.goal())) {
      check(claims_.symbol(claims_.goal()), pattern, {}, {{claims_.goal(), 0}},
            &pattern - claims_.cases(claims_.goal()).data());
    }
    for (const Claim& claim : claims_.all()) {
      const std::vector<Pattern>& cases = claims_.cases(claim.first);
      for (const Pattern& pattern : cases) {
        for (const ClaimPart& part : claim.parts) {
          check(claims_.symbol(claim.first), pattern, part.clause, part.conclusions,
                &pattern - cases.data());
        }
      }
    }
  }

  std::size_t instances = 0;

 private:
  void check(const DeltaSymbol& symbol, const Pattern& pattern, const Clause& goal,
             const std::vector<std::pair<DeltaId, std::size_t>>& conclusions,
             std::ptrdiff_t which) {
    Reasons reasons;
    for (const auto& [id, conclusion] : conclusions) {
      add_reasons(claims_, id, claims_.cases(id).begin()[which], {&conclusion, 1}, reasons);
    }
    Schema& schema = claims_.schema();
    const std::size_t parameters = schema.parameters.size();
    const std::size_t count = symbol.arity + pattern.equations.size();  // with the quotients
    std::size_t tried = 0;
    std::size_t ways = 1;
    for (std::size_t j = 0; j < std::min<std::size_t>(parameters + count, 5); ++j) {
      ways *= 8;
    }
    for (std::size_t code = 0; code < ways && tried < 4; ++code) {
      std::vector<Integer> values(max_parameters + count);
      for (std::size_t j = 0, rest = code; j < parameters + count; ++j, rest /= 8) {
        values[j < parameters ? j : max_parameters + j - parameters] =
            static_cast<Integer>(rest % 8);
      }
      const auto holds = [&](const Linear& each) {
        return evaluate(pattern.apply(each), values) >= 0;
      };
      const auto is_true = [&](const Linear& each) { return evaluate(each, values) >= 0; };
      const auto is_equal = [&](const auto& sides) {
        return evaluate(sides.first - sides.second, values) == 0;
      };
      if (!std::ranges::all_of(symbol.contract.guard, holds) ||
          !std::ranges::all_of(pattern.conditions, is_true) ||
          !std::ranges::all_of(pattern.equations, is_equal)) {
        continue;
      }
      ++tried;
      ++instances;
      const std::vector<Linear> at(values.begin() + max_parameters, values.end());
      const auto ground = [&](Clause clause) {
        for (Literal& literal : clause) {
          literal = ~instantiate(literal, at);
        }
        return ~conjunction(schema, clause, {});
      };
      Clause denied = goal;
      std::ranges::transform(denied, denied.begin(),
                             [&](const Literal& each) { return pattern.apply(each); });
      Clause all{~ground(denied)};
      for (const Fact& fact : reasons.facts) {
        all.push_back(fact.kind == Fact::Kind::rule ? truth(true) : ground(fact.clause));
      }
      for (const Appeal& appeal : reasons.appeals) {
        Clause clause = claims_[appeal.part].clause;
        std::ranges::transform(clause, clause.begin(), [&](const Literal& each) {
          return instantiate(each, appeal.arguments);
        });
        all.push_back(ground(clause));
      }
      schema.formula = conjunction(schema, all, {});
      values.resize(parameters);
      CHECK_MESSAGE(!testing::satisfiable(schema, values), symbol.name, ", case ", which);
    }
  }

  Claims claims_;
};

}  // namespace

TEST_CASE("the chain is explained in full") {
  CHECK(explained(proved("p_0 /\\ r\n/\\ /\\i=1..n (p_i-1 -> p_i)\n/\\ ~p_n")) ==
        R"(The schema has no model, whatever n is. Suppose that it had one.

Claim. For every k with 0 ≤ k ≤ n:  p_k
  Base, k = 0. p_0 is given.   line 1
  Step from k to k+1. p_{k+1} follows from
      p_k                      the claim at k
      p_k → p_{k+1}            line 2

Conclusion. A contradiction follows from
    p_n                        the claim at n
    ¬p_n                       line 3

The proof uses 3 of the 4 top-level parts of the text, all but:
    line 1:  r
Left out: the single resolutions. `stab show` lists them.
)");
}

TEST_CASE("the adder's claim is that the carries and the sums agree, in every construction") {
  for (const auto construction :
       {Construction::lemma, Construction::general, Construction::global}) {
    const std::string text =
        explained(proved(example("regstab-table/ripple-commutative.stab"), {construction}));
    check_fits_a_page(text);
    for (const auto* part : {"C_{k+1} ↔ C'_{k+1}", "⋀_{i=1..k} (S_i ↔ S'_i)", "Step from k to k+1",
                             "line 4, in Add(B, A, C', S')", "line 7, in Differ(S, S')"}) {
      CHECK_MESSAGE(has(text, part), text);
    }
  }
}

TEST_CASE("every stored certificate is explained on a page, and the small ones leave nothing out") {
  for (const std::string folder : {"ceres", "clausal", "bound-linear", "general", "regstab-table",
                                   "satisfiable", "theories"}) {
    for (const std::string& path : files_in("proofs/" + folder)) {
      const Certificate certificate = read_certificate(read_file(path));
      const std::string text = explained(certificate);
      check_fits_a_page(text);
      if (folder == "ceres" || folder == "clausal") {
        CHECK(text == explained(certificate, true));
      }
    }
  }
}

TEST_CASE("each formula follows from the reasons that are given for it") {
  // Here the premises of γ have formulas that the text asserts among their literals.
  std::vector<std::string> texts{R"(p_0 /\ /\i=0..n /\j=0..n ~p_j)"};
  for (const std::string folder : {"ceres", "clausal", "general"}) {
    std::ranges::transform(
        files_in("schemas/" + folder), std::back_inserter(texts),
        [](const std::string& path) { return path.ends_with(".stab") ? read_file(path) : "p"; });
  }
  const std::uint64_t first = testing::setting("STABCERT_SEED", 1);
  for (std::uint64_t seed = first; seed < first + testing::setting("STABCERT_CASES", 45); ++seed) {
    texts.push_back(testing::text_of(testing::random_schema(static_cast<testing::Family>(seed % 3),
                                                            seed, testing::Size::small)));
  }
  std::size_t instances = 0;
  for (const std::string& text : texts) {
    INFO(text);
    for (const auto construction :
         {Construction::lemma, Construction::general, Construction::global}) {
      const Outcome outcome = prove(read_schema(text), {construction});
      if (!outcome.certificate || std::holds_alternative<Model>(outcome.certificate->evidence)) {
        break;
      }
      check_fits_a_page(explained(*outcome.certificate));
      if (std::ranges::none_of(outcome.certificate->schema.symbols, is_theory_atom)) {
        instances += ReasonCheck(*outcome.certificate).instances;
      }
    }
  }
  CHECK(instances > 100);
}

TEST_CASE("a proof through lemmas is told lemma by lemma") {
  Options options;
  options.lemmas = R"(/\i=0..n p_{i,i})";
  const Certificate certificate =
      proved("p_{0,0}\n/\\ /\\i=1..n /\\j=1..n (p_{i-1,j-1} -> p_{i,j})\n/\\ ~p_{n,n}", options);
  const std::string text = explained(certificate);
  check_fits_a_page(text);
  for (const auto* part :
       {"Lemma 1.  ⋀_{i=0..n} p_{i,i}\n  This follows by induction",
        "p_{m-1,k-1} → p_{m,k},  for 1 ≤ m ≤ n, 1 ≤ k ≤ n", "from lemma 1 and"}) {
    CHECK_MESSAGE(has(text, part), text);
  }
  CHECK(has(explained(certificate, true), "Step from"));
  CHECK(ReasonCheck(certificate).instances > 0);
}

TEST_CASE("a certificate that the checker rejects is not explained") {
  Certificate certificate = proved(example("clausal/chain.stab"));
  std::get<Refutation>(certificate.evidence).symbols[1].contract.conclusions[0].clause.clear();
  std::ostringstream out;
  CHECK_THROWS_AS(explain(out, certificate), Error);
  CHECK_THROWS_AS(explain(out, {read_schema("p"), Model{{0}, {}}}), Error);
  CHECK(out.str().empty());
}

TEST_CASE("formulas are written as a person would") {
  const auto written = [](const std::string& text) {
    const Schema schema = read_schema(text);
    const Spellings none;
    Lexicon lexicon(schema, none, false);
    return to_text(Wording(lexicon, 0).formula(schema.formula));
  };
  CHECK(written(R"(~a \/ ~b \/ c)") == "a ∧ b → c");
  CHECK(written(R"(~a \/ ~b)") == "¬(a ∧ b)");
  CHECK(written(R"(a <-> ~b /\ ~c)") == "a ↔ ¬b ∧ ¬c");
  CHECK(written(R"(~a <-> b)") == "a ⊕ b");
  CHECK(written(R"((a -> b) -> c)") == "(a ∧ ¬b) ∨ c");
  CHECK(written(R"(s <-> a (+) b (+) c)") == "s ↔ a ⊕ b ⊕ c");
  CHECK(written(R"(\/i=1..n /\j=i..n p_{i,j})") == "⋁_{i=1..n} ⋀_{j=i..n} p_{i,j}");
  CHECK(written(R"(/\i=0..n (i = 2 -> p_i))") == "⋀_{i=0..n} (i = 2 → p_i)");
  CHECK(written("var x, y : Int in x >= y + 1") == "y < x");
  CHECK(written("var x, y : Real in x >= y + 1") == "x ≥ y + 1");
  CHECK(written("var x : Int in x_n / 2 > 3") == "(x_n / 2) > 3");
  CHECK(written("n % 3 = 0") == "n % 3 = 0");
}

TEST_CASE("a model is a table") {
  const Schema schema =
      read_schema(R"(var x : Real in 2 * x_1 = 1 /\ q /\ p_n /\ t_{0,1} /\ ~t_{1,0})");
  const auto cell = [&](const std::string& name, std::vector<Integer> indices) {
    return Cell{schema.by_spelling.at({name, indices.size()}), std::move(indices), {}};
  };
  const Model model{{2},
                    {{cell("x", {1}), {1, 2}},
                     {cell("q", {}), {1}},
                     {cell("p", {2}), {1}},
                     {cell("t", {0, 1}), {1}},
                     {cell("t", {1, 0}), {0}}}};
  CHECK(explained({schema, model}) == R"(The schema has a model, at n = 2.

  q = 1

  index  0    1  2
  x      0  1/2  0
  p      0    0  1

  i        0  1
  t_{0,i}  0  1
  t_{1,i}  0  0

1 is true and 0 is false. Whatever is not listed is 0.
)");
  CHECK(has(join(model_words(schema, model), " "), "t_{0,1} ~t_{1,0}"));
  const Certificate wide = proved(R"(/\i=0..n p_i | n >= 999)");
  check_fits_a_page(explained(wide));
  CHECK(has(explained(wide), "Left out"));
  CHECK(has(explained(wide, true), " 999\n"));
}

TEST_CASE("a translation is explained in the user's subformulas") {
  const auto of = [](InputFormat format, const std::string& text) {
    return proved(translate(format, text).schema);
  };
  const Certificate traces = of(InputFormat::ltlf, "req_a & G(req_a -> X req_a) & F b");
  const std::string text = explained(traces);
  check_fits_a_page(text);
  for (const auto* part :
       {"[req_a]_0 → [X req_a]_0", "¬[X req_a]_n", "outside the trace", "    F b\n"}) {
    CHECK_MESSAGE(has(text, part), text);
  }
  CHECK(!has(text, "'_"));
  CHECK(has(explained(traces, true), "definition"));
  CHECK(has(explained(of(InputFormat::ltlf, "!p & X p")),
            "  instant  0  1\n  p        0  1\n  X p      1  0\n"));
  const std::string bits = explained(
      of(InputFormat::smtlib,
         "(declare-const k Int)(declare-const x (_ BitVec k))(declare-const y (_ BitVec k))"
         "(assert (bvult x y))(assert (bvult y x))"));
  check_fits_a_page(bits);
  CHECK_MESSAGE(has(bits, "(bvult x y)"), bits);
}

}  // namespace stabcert::reading
