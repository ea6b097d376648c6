// Section 4 of "Generating Schemata of Resolution Proofs", and the examples of that paper.
#include <sstream>

#include "prover/output/picture.hpp"
#include "prover/output/show/show.hpp"
#include "prover/output/stats.hpp"
#include "tests/reader/problems.hpp"
#include "tests/support/certified.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_schema.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::reading {
namespace {

const Options globally{Construction::global, Strategy::stab, true};

// A derivation as a list of clauses and calls, where a clause is the set of its literals.
using Sequence = std::vector<std::set<std::string>>;

Sequence sequence_of(const std::string& text) {
  Sequence sequence;
  for (std::string piece : split(text, " · ")) {
    piece = piece.starts_with('(') ? piece.substr(1, piece.size() - 2) : piece;
    const std::vector<std::string> literals =
        piece.starts_with("ν") ? std::vector{piece} : split(piece, " ∨ ");
    sequence.emplace_back(literals.begin(), literals.end());
  }
  return sequence;
}

// The rules for the schema of Example 19, by their left sides. The schema is symmetric in p and q.
// We take first the one that the text has first, which is q, and the paper p: so they are swapped.
std::map<std::string, Sequence> rules_of_example(Construction construction) {
  const Certificate certificate =
      proved(example("clausal/two-tracks.stab"), {construction, Strategy::stab});
  std::ostringstream out;
  show_rules(*make_page(out, "text"), certificate.schema,
             std::get<Refutation>(certificate.evidence), true);
  std::string text = out.str();
  for (char& letter : text) {
    letter = letter == 'p' ? 'q' : letter == 'q' ? 'p' : letter;
  }
  std::map<std::string, Sequence> rules;
  for (const std::string& line : split(text, "\n")) {
    const std::vector<std::string> sides = split(line, " → ");
    if (sides.size() == 2 && (line.starts_with("  γ") || line.starts_with("  ν"))) {
      rules[sides[0].substr(2)] = sequence_of(sides[1]);
    }
  }
  return rules;
}

// The paper has no fixed order for the two parents of a resolvent.
Sequence with_parents_swapped(Sequence sequence) {
  std::swap(sequence[0], sequence[1]);
  return sequence;
}

std::string statistics_of(const std::string& text, const Options& options) {
  return join(statistics(prove(read_schema(text), options)), "\n") + "\n";
}

}  // namespace

TEST_CASE("γ has the rules of Example 29, clause by clause") {
  const std::map<std::string, Sequence> paper{
      {"γ0_0", sequence_of("(p_0 ∨ q_0) · ¬p_0 · q_0 · ¬q_0 · ⊥")},
      {"γ0_{k+1}", sequence_of("(p_{k+1} ∨ q_{k+1}) · (q_k ∨ ¬p_{k+1}) · (q_k ∨ q_{k+1}) · "
                               "(p_k ∨ ¬q_{k+1}) · (q_k ∨ p_k) · γ0_k")}};
  CHECK(rules_of_example(Construction::global) == paper);
}

// Our ν1 and ν2 are the paper's ν² and ν³, and its ν¹ is our entry. ¬p_0 and ¬q_0 are axioms here.
TEST_CASE("ν has the rules of Example 19, clause by clause") {
  const std::map<std::string, Sequence> paper{
      {"ν1_0(v_0 ∧ (p_0 ∨ X))", sequence_of("¬p_0 · (p_0 ∨ X) · X")},
      {"ν1_{k+1}(v_{k+1} ∧ (p_{k+1} ∨ X))",
       with_parents_swapped(
           sequence_of("(p_{k+1} ∨ X) · (q_k ∨ ¬p_{k+1}) · (q_k ∨ X) · ν2_k(v_k ∧ (q_k ∨ X))"))},
      {"ν2_0(v_0 ∧ (q_0 ∨ X))", sequence_of("¬q_0 · (q_0 ∨ X) · X")},
      {"ν2_{k+1}(v_{k+1} ∧ (q_{k+1} ∨ X))",
       with_parents_swapped(
           sequence_of("(q_{k+1} ∨ X) · (p_k ∨ ¬q_{k+1}) · (p_k ∨ X) · ν1_k(v_k ∧ (p_k ∨ X))"))}};
  CHECK(rules_of_example(Construction::general) == paper);
}

TEST_CASE("Global Loop Detection closes Example 19 once, and no branch loops by itself") {
  const std::string lines = statistics_of(example("clausal/two-tracks.stab"), globally);
  for (const auto* line :
       {"  Global Loop Detection: 1\n", "  Loop Detection: 0\n", "Explosion: 2\n",
        "looping leaves: 2\n", "unfolding depth: 1\n", "lemmas: 2\n"}) {
    CHECK_MESSAGE(has(lines, line), lines);
  }
  const Outcome outcome = prove(read_schema(example("clausal/two-tracks.stab")), globally);
  const std::string dot = tableau_dot(outcome.certificate->schema, outcome.record.tableaux);
  CHECK(split(dot, "Global Loop").size() == 3);
  CHECK(split(dot, "style=dashed").size() == 3);
}

TEST_CASE("a rank loops only when it comes back as a whole") {
  // One token goes round two places and one round three, so each layer is back before the rank is.
  const std::string text = R"((a_n \/ x_n) /\ ~a_0 /\ ~b_0 /\ ~x_0 /\ ~y_0 /\ ~z_0 /\
    /\i=1..n ((a_i -> b_i-1) /\ (b_i -> a_i-1) /\ (x_i -> y_i-1) /\ (y_i -> z_i-1) /\ (z_i -> x_i-1)))";
  const std::string global = statistics_of(text, globally);
  CHECK_MESSAGE(has(global, "unfolding depth: 6\n"), global);
  CHECK(has(global, "Explosion: 12\n"));
  const std::string local = statistics_of(text, {Construction::general, Strategy::stab, true});
  CHECK(has(local, "Explosion: 5\n"));
  CHECK(has(local, "Global Loop Detection: 0\n"));
}

TEST_CASE("past the limits of global looping the answer stays, and the statistics say so") {
  std::string text = "(false";
  std::string rest;
  for (const int period : {3, 5, 7, 11}) {
    const auto place = [&](int j) { return "a" + std::to_string(100 * period + j % period); };
    text += " \\/ " + place(0) + "_n";
    for (int j = 0; j < period; ++j) {
      rest +=
          " /\\ ~" + place(j) + "_0 /\\ /\\i=1..n (" + place(j) + "_i -> " + place(j + 1) + "_i-1)";
    }
  }
  const Outcome outcome = prove(read_schema(text + ")" + rest), globally);
  REQUIRE(outcome.certificate);
  const std::string lines = join(statistics(outcome), "\n");
  CHECK(has(lines, "past the limits of global looping, left to Loop Detection: 1"));
  CHECK(has(lines, "Global Loop Detection: 0"));
}

TEST_CASE("the statistics count no rule that changes nothing, and none without a tableau") {
  // The one literal of the root is the layer, so Purity has nothing to drop there.
  const std::string chain = statistics_of(R"(~p_n /\ p_0 /\ /\i=1..n (p_i-1 -> p_i))",
                                          {Construction::lemma, Strategy::stab, true});
  CHECK_MESSAGE(has(chain, "Purity: 1\n"), chain);
  CHECK(has(chain, "∨-Decomposition: 1\n"));
  CHECK(has(statistics_of(example("clausal/chain.stab"), {.keep_tableaux = true}), "not searched"));
  const std::string unrestricted = statistics_of(example("general/two-parameters.stab"), globally);
  CHECK(has(unrestricted, "do not apply"));
  CHECK(!has(unrestricted, "rule applications"));
}

TEST_CASE("global looping agrees with the oracle on random schemata") {
  const std::uint64_t first = testing::setting("STABCERT_SEED", 1);
  std::size_t loops = 0;
  for (std::uint64_t seed = first; seed < first + testing::setting("STABCERT_CASES", 60); ++seed) {
    const testing::Tree tree =
        testing::random_schema(testing::Family::flat, seed, testing::Size::small);
    Options options = globally;
    options.strategy = seed % 2 == 0 ? Strategy::stab : Strategy::dpll;
    const Outcome outcome = prove(read_schema(testing::text_of(tree)), options);
    INFO("seed ", seed, ": ", join(outcome.reasons, "; "));
    REQUIRE(outcome.certificate);
    CHECK(testing::rejection(*outcome.certificate, 6) == "");
    const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
    const bool is_small = model != nullptr && model->parameters[0] <= 6;
    CHECK(testing::least_n(tree, 6) ==
          (is_small ? std::optional(model->parameters[0]) : std::nullopt));
    loops += has(join(statistics(outcome), "\n"), "Global Loop Detection: 1") ? 1 : 0;
  }
  CHECK(loops > 0);
}

}  // namespace stabcert::reading
