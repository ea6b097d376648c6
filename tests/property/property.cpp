#include "tests/property/property.hpp"

#include <doctest/doctest.h>

#include <set>

#include "tests/support/setting.hpp"
#include "tests/support/shrink.hpp"

namespace stabcert::testing {
namespace {

std::optional<Fault> fault_of(const Tree& tree, const Property& property) {
  try {
    return property(tree);
  } catch (const std::exception& error) {
    return Fault{std::string("exception: ") + error.what(), ""};
  }
}

}  // namespace

void for_random_schemata(Family family, Size size, std::uint64_t count, const Property& property) {
  const std::uint64_t first = setting("STABCERT_SEED", 0);
  std::set<std::string> kinds;
  for (std::uint64_t seed = first; seed < first + setting("STABCERT_CASES", count); ++seed) {
    Tree tree = random_schema(family, seed, size);
    INFO("seed ", seed, "\n", text_of(tree));
    const std::optional<Fault> fault = fault_of(tree, property);
    // Shrinking a time-out would wait for it again at every step.
    if (fault && fault->kind.find("time limit") == std::string::npos &&
        kinds.insert(fault->kind).second) {
      tree = shrink(tree, [&](const Tree& smaller) {
        return fault_of(smaller, property).value_or(Fault{}).kind == fault->kind;
      });
    }
    const Fault shown = fault.value_or(Fault{});
    CHECK_MESSAGE(!fault, shown.kind, " ", shown.detail);
  }
}

Budget patience() {
  const std::chrono::seconds wait(setting("STABCERT_PATIENCE", 120));
  return {std::chrono::steady_clock::now() + wait, nullptr, {}};
}

Fault unknown(const Outcome& outcome) {
  const std::string& reason = outcome.reasons.at(0);
  const std::size_t end = std::min(reason.find_first_of(":;"), reason.size());
  return {"unknown: " + reason.substr(0, end), reason.substr(end)};
}

}  // namespace stabcert::testing
