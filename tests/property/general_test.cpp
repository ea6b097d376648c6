// Outside the decidable class the answer may be unknown, but never where a small model exists,
// never wrong, and never for a certificate that the checker refuses.
#include <doctest/doctest.h>

#include "tests/property/property.hpp"
#include "tests/support/certified.hpp"
#include "tests/support/oracle.hpp"

namespace stabcert::testing {
namespace {

constexpr Integer small_n = 5;

struct Tally {
  int models = 0;
  int refuted = 0;
  int unknown = 0;
};

std::optional<Fault> judge(const Tree& tree, Construction construction, Tally& tally) {
  const Schema schema = read_schema(text_of(tree));
  const bool has_model = first_model(schema, small_n).has_value();
  const Outcome outcome = prove(schema, {construction, Strategy::learn, false, {}});
  if (!outcome.certificate) {
    ++tally.unknown;
    const bool excused = !has_model && outcome.reasons.at(0).starts_with("the default limit");
    return excused ? std::nullopt : std::optional(unknown(outcome));
  }
  const bool refuted = std::holds_alternative<Refutation>(outcome.certificate->evidence);
  ++(refuted ? tally.refuted : tally.models);
  if (refuted && has_model) {
    return Fault{"refuted, but has a model", ""};
  }
  const std::string complaint = rejection(*outcome.certificate, small_n);
  return complaint.empty() ? std::nullopt : std::optional(Fault{"rejected", complaint});
}

TEST_CASE("general schemata") {
  for (const Construction construction : {Construction::lemma, Construction::general}) {
    Tally tally;
    for_random_schemata(Family::general, Size::normal, 100,
                        [&](const Tree& tree) { return judge(tree, construction, tally); });
    MESSAGE(tally.models, " models, ", tally.refuted, " refuted, ", tally.unknown, " unknown");
    CHECK(tally.unknown * 10 <= tally.refuted);
  }
}

}  // namespace
}  // namespace stabcert::testing
