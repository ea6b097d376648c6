#include "prover/output/ground/resolver.hpp"

#include <doctest/doctest.h>

#include <random>
#include <set>

#include "prover/output/ground/size.hpp"

namespace stabcert {
namespace {

using Stated = std::set<Lit>;

bool clashes(const Stated& clause) {
  return std::ranges::any_of(clause, [&](Lit lit) { return clause.contains(~lit); });
}

// Follows each inference by plain resolution, and sees that no pivot comes back.
struct Auditor {
  std::vector<Stated> inputs;
  std::vector<Stated> derived;

  const Stated& operator[](LineId id) const {
    return (id.derived ? derived : inputs).at(id.position);
  }

  void add(const Inference& inference) {
    Stated clause = (*this)[inference.first];
    std::set<std::size_t> pivots;
    for (const auto& [pivot, id] : inference.links) {
      Stated other = (*this)[id];
      REQUIRE(clause.erase(~pivot) == 1);
      REQUIRE(other.erase(pivot) == 1);
      pivots.insert(pivot.atom());
      clause.merge(other);
      REQUIRE(!clashes(clause));
      REQUIRE(std::ranges::none_of(clause, [&](Lit lit) { return pivots.contains(lit.atom()); }));
    }
    REQUIRE(std::ranges::equal(clause, inference.resolvent));
    derived.push_back(clause);
  }
};

}  // namespace

TEST_CASE("any chain gives regular inferences and a subset of the stated resolvent") {
  std::mt19937 random(1);  // NOLINT(cert-msc*)
  const auto any_lit = [&] { return Lit(random() % 5, random() % 2 == 0); };
  std::size_t inferences = 0;
  for (int round = 0; round < 3000; ++round) {
    Auditor auditor;
    Resolver resolver([&](const Inference& each) { auditor.add(each); }, Steps::chains);
    const auto leaf = [&](const Stated& clause) {
      auditor.inputs.push_back(clause);
      const auto clash =
          std::ranges::find_if(clause, [&](Lit lit) { return clause.contains(~lit); });
      return clash != clause.end()
                 ? Resolver::split(clash->atom())
                 : resolver.input(auditor.inputs.size() - 1, Lits(clause.begin(), clause.end()));
    };
    Stated stated{any_lit(), any_lit()};
    resolver.start(leaf(stated));
    for (int link = 0; link < 8 && !stated.empty(); ++link) {
      const Lit pivot = ~*std::next(stated.begin(), static_cast<int>(random() % stated.size()));
      Stated other{random() % 9 == 0 ? any_lit() : pivot, any_lit()};
      resolver.resolve(pivot, leaf(other));
      stated.erase(~pivot);
      other.erase(pivot);
      stated.merge(other);
    }
    REQUIRE(std::ranges::includes(stated, resolver.finish()->literals));
    inferences += auditor.derived.size();
  }
  CHECK(inferences > 3000);
}

TEST_CASE("a size that cannot be measured at once is carried on from smaller ones") {
  const auto predicted = [](int degree) {
    return predict({1'000'000}, [&](const std::vector<Integer>& at) -> std::optional<Size> {
      const auto n = static_cast<Size>(at[0]);
      return at[0] > 1000 ? std::nullopt : std::optional(7 + 3 * (degree == 1 ? n : n * n));
    });
  };
  CHECK(size_text(predicted(1)) == "about 3.0e+06");
  CHECK(size_text(predicted(2)) == "about 3.0e+12");
}

}  // namespace stabcert
