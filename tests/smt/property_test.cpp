// Random schemata of both fragments against Z3 on their small instances. For a long run, set
// STABCERT_CASES, and STABCERT_SEED to start elsewhere.
#include <doctest/doctest.h>

#include <array>

#include "tests/smt/answer.hpp"
#include "tests/smt/random_theory.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::testing {
namespace {

void compare_with_z3(Fragment fragment) {
  const std::uint64_t first = setting("STABCERT_SEED", 0);
  const std::uint64_t cases = setting("STABCERT_CASES", 60);
  std::uint64_t refuted = 0;
  for (std::uint64_t seed = first; seed < first + cases; ++seed) {
    const RandomTheory schema = random_theory(fragment, seed);
    INFO("seed ", seed, ": ", schema.stab);
    const std::array constructions{Construction::lemma, Construction::general,
                                   Construction::global};
    const std::string ours = answer(schema.stab, {.construction = constructions.at(seed % 3)});
    INFO(ours);
    if (const std::optional<int> least = least_n_by_z3(schema)) {
      CHECK(ours == "sat n=" + std::to_string(*least));
    } else {
      const bool later = ours.starts_with("sat") && std::stoi(ours.substr(6)) > largest_instance;
      CHECK((ours == "unsat" || later));
    }
    refuted += ours == "unsat" ? 1U : 0U;
  }
  MESSAGE(refuted, " of ", cases, " refuted");
  CHECK((cases < 50 || (5 * refuted > cases && 5 * refuted < 4 * cases)));
}

TEST_CASE("random schemata with one index in each atom") {
  compare_with_z3(Fragment::one_index);
}

TEST_CASE("random schemata with one index that turn on divisibility") {
  compare_with_z3(Fragment::divisibility);
}

TEST_CASE("random schemata of ordered theories") {
  compare_with_z3(Fragment::ordered);
}

}  // namespace
}  // namespace stabcert::testing
