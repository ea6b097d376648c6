// The text of `stab reduce` parses again, is regular, and has a model if and only if the input has.
#include <doctest/doctest.h>

#include "prover/clausal/classify.hpp"
#include "prover/output/regular_text.hpp"
#include "tests/property/property.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::testing {
namespace {

std::optional<Fault> reduces(const Tree& tree) {
  const Schema schema = read_schema(text_of(tree));
  const std::string text = regular_text(schema, patience());
  const Schema reduced = read_schema(text);
  if (classify(reduced).kind != SchemaClass::regular || reduced.parameters.size() != 1) {
    return Fault{"not regular", describe(classify(reduced))};
  }
  // A long text takes seconds to decide, so that is left to long runs.
  if (text.size() > setting("STABCERT_REDUCED_BYTES", 100'000)) {
    return std::nullopt;
  }
  // The two have their models at different n, so only a certified verdict can compare them.
  std::vector<bool> verdicts;
  for (const Schema& each : {schema, reduced}) {
    const Outcome outcome = prove(each, {Construction::lemma, Strategy::learn, false, patience()});
    if (!outcome.certificate) {
      return unknown(outcome);
    }
    verdicts.push_back(std::holds_alternative<Model>(outcome.certificate->evidence));
  }
  if (verdicts[0] != verdicts[1] || (!verdicts[0] && first_model(reduced, 3))) {
    return Fault{verdicts[0] ? "lost its models" : "gained a model", ""};
  }
  return std::nullopt;
}

TEST_CASE("reduced flat schemata") {
  for_random_schemata(Family::flat, Size::normal, 50, reduces);
}

TEST_CASE("reduced bound-linear schemata") {
  for_random_schemata(Family::bound_linear, Size::normal, 80, reduces);
}

}  // namespace
}  // namespace stabcert::testing
