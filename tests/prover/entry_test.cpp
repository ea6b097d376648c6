#include "prover/clausal/entry.hpp"

#include <doctest/doctest.h>

namespace stabcert::testing {
namespace {

Rule calling(DeltaId callee) {
  return {{}, {}, {Call{callee, {}, {}}}, {}};
}

// The unrestricted calculus leaves such cases.
TEST_CASE("the entry reaches symbols past an impossible case") {
  std::vector<DeltaSymbol> symbols(4);
  symbols[1] = {"unused", 0, {}, {0}, {Rule{}}};
  symbols[2] = {"split", 0, {}, {1}, {Test{0, {{Impossible{}}, {calling(DeltaId{3})}}}}};
  symbols[3] = {"leaf", 0, {}, {0}, {Rule{}}};
  const Refutation refutation =
      assemble(Construction::lemma, parameter(0), {{{0, calling(DeltaId{2})}}}, symbols);
  REQUIRE(refutation.symbols.size() == 3);
  CHECK(refutation.symbols[1].name == "split");
  CHECK(refutation.symbols[2].name == "leaf");
}

}  // namespace
}  // namespace stabcert::testing
