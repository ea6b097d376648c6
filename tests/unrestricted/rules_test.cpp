#include <doctest/doctest.h>

#include "prover/unrestricted/calls.hpp"
#include "prover/unrestricted/match.hpp"
#include "prover/unrestricted/purity.hpp"

namespace stabcert::unrestricted {
namespace {

// The conjuncts of a schema as a branch, under no condition.
class Branch {
 public:
  explicit Branch(const std::string& text) : schema_(read_schema(text)) {
    effort_.allow(1'000'000);
    for (const Literal& operand : operands(schema_[schema_.formula.atom.symbol].meaning)) {
      members_.push_back({operand, {}});
    }
  }

  [[nodiscard]] Literal p(const Linear& index) const {
    return {{schema_.by_spelling.at({"p", 1}), {index}}};
  }

  Facts facts(const Guard& guard) { return {schema_, guard, {}, local(0), effort_}; }

  bool pure(const Literal& literal) {
    const std::vector<Hint> hints;
    Probe probe(schema_, 1, hints, effort_);
    Cells cells(schema_, effort_);
    return is_pure(literal, members_, facts({}), {schema_, effort_, probe, cells});
  }

  std::vector<std::vector<Linear>> shifts_of(const Goal& goal, const Clause& literals) {
    return shifts(goal, literals, facts({}), effort_);
  }

 private:
  Schema schema_;
  Budget budget_;
  Effort effort_{budget_};
  Members members_;
};

constexpr Variable n = parameter(0);

TEST_CASE("a literal is pure outside the ranges of its complement") {
  Branch branch(R"(a /\ \/i=1..2n ~p_i)");
  CHECK_FALSE(branch.pure(branch.p(n)));
  CHECK(branch.pure(branch.p(2 * Linear(n) + 1)));
  CHECK(branch.pure(~branch.p(n)));

  Branch defined(R"(let v_0 := a in let v_i+1 := v_i (+) p_i+1 in a /\ v_n)");
  CHECK_FALSE(defined.pure(defined.p(n)));
  CHECK_FALSE(defined.pure(~defined.p(Linear(n) - 1)));
  CHECK(defined.pure(defined.p(Linear(n) + 1)));
}

TEST_CASE("a shift moves all literals of a node alike") {
  Branch branch(R"(p_n /\ a)");
  const Linear k = local(0);
  const Goal goal{{local(0)}, local(1), {}, {{branch.p(k), {}}, {~branch.p(k + 1), {}}}, {}};
  const Linear top = n;
  CHECK(branch.shifts_of(goal, {branch.p(top - 1), ~branch.p(top)}) ==
        std::vector<std::vector<Linear>>{{top - 1}});
  CHECK(branch.shifts_of(goal, {branch.p(top - 2), ~branch.p(top)}).empty());
}

TEST_CASE("tight conditions become equations") {
  Branch branch(R"(p_n /\ a)");
  CHECK(branch.facts({0 - Linear(n)}).normal(n) == 0);
  CHECK(branch.facts({2 * Linear(n) - 3, 5 - 2 * Linear(n)}).normal(n) == 2);
  CHECK(branch.facts({1 - Linear(n)}).where().empty());
}

TEST_CASE("a loop is admitted only if the rank falls round it") {
  Calls calls;
  calls.add_node();
  calls.add_node();
  calls.add({0, 1, 2, 0});
  CHECK_FALSE(calls.admits({1, 0, -2, 0}));
  CHECK_FALSE(calls.admits({1, 0, std::nullopt, 0}));
  CHECK_FALSE(calls.admits({1, 1, 0, 0}));
  REQUIRE(calls.admits({1, 0, -3, 0}));

  calls.add({1, 0, -3, 0});
  const std::vector<Height> heights = calls.heights(0);
  CHECK(heights[0].offset > heights[1].offset + 2 * heights[0].scale);
  CHECK(heights[1].offset > heights[0].offset - 3 * heights[0].scale);
}

}  // namespace
}  // namespace stabcert::unrestricted
