#include "prover/output/picture.hpp"

#include <doctest/doctest.h>

#include "prover/base/markup.hpp"
#include "prover/output/stats.hpp"
#include "tests/output/fixtures.hpp"

namespace stabcert::testing {
namespace {

Outcome searched(const std::string& text) {
  return prove(read_schema(text), {.strategy = Strategy::stab, .keep_tableaux = true});
}

std::string picture_of(const std::string& text) {
  const Outcome outcome = searched(text);
  return tableau_dot(outcome.certificate.value().schema, outcome.record.tableaux);
}

std::size_t occurrences(const std::string& text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

// A token that goes round `size` places: one layer for each.
std::string ring(int size) {
  std::string text = "a0_n";
  for (int j = 0; j < size; ++j) {
    const std::string here = "a" + std::to_string(j);
    text += " /\\ ~" + here + "_0 /\\ /\\i=1..n (";
    text += here + "_i -> a" + std::to_string((j + 1) % size) + "_i-1)";
  }
  return text;
}

}  // namespace

TEST_CASE("the picture of two tracks has two layers and two back edges") {
  const std::string dot = picture_of(problem("clausal/two-tracks"));
  CHECK(occurrences(dot, "k ← k+1") == 2);
  CHECK(occurrences(dot, "style=dashed") == 2);
  CHECK(occurrences(dot, "×") == 8);
}

TEST_CASE("a large tableau is drawn as its layers, and a huge one is summed up") {
  const std::string layers = picture_of(ring(60));
  CHECK(contains(layers, "graph of its layers"));
  CHECK(occurrences(layers, " -> ") == 61);
  CHECK(occurrences(layers, "style=dashed") == 1);
  const std::string summary = picture_of(ring(200));
  CHECK(contains(summary, "200 layers, 200 ranks"));
  CHECK(!contains(summary, " -> "));
  CHECK(contains(picture_of("p"), "no closed tableau"));
}

TEST_CASE("the statistics count leaves and depth, and list the lemmas") {
  const std::string lines = join(statistics(searched(problem("clausal/two-tracks"))), "\n") + "\n";
  for (const auto* line : {"closed leaves: 8\n", "looping leaves: 2\n", "unfolding depth: 1\n",
                           "Explosion: 2\n", "lemma ¬v_k ∨ ¬p_k\n", "lemma ¬v_k ∨ ¬q_k\n"}) {
    CHECK_MESSAGE(contains(lines, line), line);
  }
  CHECK(contains(join(statistics(searched(ring(5))), "\n"), "unfolding depth: 5\n"));
}

}  // namespace stabcert::testing
