// The simplex, the lattice, Elimination and the hull on seeded random constraints over three
// integers, against trying every point of a box.
#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <random>

#include "prover/smt/elimination.hpp"
#include "prover/smt/hull.hpp"
#include "prover/smt/lattice.hpp"
#include "tests/support/setting.hpp"

namespace stabcert::smt {
namespace {

using Triple = std::array<Integer, 3>;

class Space {
 public:
  explicit Space(std::uint64_t seed) : random_(seed) {
    for (const char* name : {"x", "y", "z"}) {
      variables.push_back(vocabulary.intern({{schema_.by_spelling.at({name, 0}), {}}, {}}));
    }
  }

  Integer number(Integer size) {
    return static_cast<Integer>(random_() % static_cast<std::uint64_t>(2 * size + 1)) - size;
  }
  Triple point(Integer size) { return {number(size), number(size), number(size)}; }

  Linear sum(Integer size, Integer constant) {
    Linear result = constant;
    for (const Variable variable : variables) {
      add_multiple(result, number(size), variable);
    }
    return result;
  }

  [[nodiscard]] Integer value(const Linear& sum, const Triple& at) const {
    Integer result = sum.constant;
    for (std::size_t j = 0; j < 3; ++j) {
      result += sum.coefficient(variables[j]) * at.at(j);
    }
    return result;
  }

  [[nodiscard]] bool hold(const Constraints& constraints, const Triple& at) const {
    return std::ranges::all_of(constraints, [&](const Constraint& constraint) {
      const Integer v = value(constraint.sum, at);
      return std::array{v >= 0, v > 0, v == 0, v != 0}.at(stabcert::number(constraint.relation));
    });
  }

 private:
  std::mt19937_64 random_;
  Schema schema_ = read_schema("var x, y, z : Int in x = y + z");

 public:
  Vocabulary vocabulary{schema_, {}, 0};
  std::vector<Variable> variables;
};

bool somewhere(Integer size, const std::function<bool(const Triple&)>& holds) {
  const Integer side = 2 * size + 1;
  for (Integer code = 0; code < side * side * side; ++code) {
    if (holds({code % side - size, code / side % side - size, code / side / side - size})) {
      return true;
    }
  }
  return false;
}

// `check` says which of two outcomes a case had, and both must be common.
void for_seeds(const std::function<bool(Space&)>& check) {
  const std::uint64_t first = testing::setting("STABCERT_SEED", 0);
  const std::uint64_t cases = testing::setting("STABCERT_CASES", 300);
  std::uint64_t count = 0;
  for (std::uint64_t seed = first; seed < first + cases; ++seed) {
    INFO("seed ", seed);
    Space space(seed);
    count += check(space) ? 1U : 0U;
  }
  CHECK((cases < 300 || (20 * count > cases && 20 * count < 19 * cases)));
}

TEST_CASE("the simplex gives a point within the bounds, or a sum that shows there is none") {
  for_seeds([](Space& space) {
    const Budget budget;
    Effort effort(budget, 1'000'000, "");
    Simplex simplex;
    std::vector<Linear> columns;
    for (const Variable variable : space.variables) {
      simplex.add_free();
      columns.emplace_back(variable);
    }
    for (int j = 0; j < 5; ++j) {
      columns.push_back(space.sum(3, 0));
      Simplex::Combination row;
      for (const auto& [variable, coefficient] : columns.back().monomials) {
        row[slot(variable) - slot(space.variables[0])] = coefficient;
      }
      simplex.add_defined(row);
    }
    bool feasible = false;
    // The second question meets the tableau as the first has left it.
    for (int question = 0; question < 2; ++question) {
      simplex.clear_bounds();
      Constraints constraints;
      for (int j = 0; j < 7; ++j) {
        const auto column = static_cast<std::size_t>(space.number(100) + 100) % columns.size();
        const Integer sign = space.number(100) < 0 ? -1 : 1;
        const Integer limit = space.number(4);
        const bool strict = space.number(1) == 0;
        simplex.tighten(column, sign < 0, {limit, strict ? sign : 0});
        constraints.push_back(
            {sign * (columns[column] - limit), strict ? Relation::above : Relation::at_least});
      }
      const auto conflict = simplex.conflict(effort);
      feasible = !conflict;
      if (conflict) {
        CHECK_FALSE(somewhere(5, [&](const Triple& at) { return space.hold(constraints, at); }));
        Value greatest;
        std::map<Variable, Fraction> total;
        for (const auto& [column, factor] : *conflict) {
          greatest = greatest +
                     factor * (factor > 0 ? simplex[column].upper : simplex[column].lower).value();
          for (const auto& [variable, coefficient] : columns[column].monomials) {
            total[variable] = total[variable] + factor * coefficient;
          }
        }
        CHECK((greatest < Value{}));
        CHECK(std::ranges::all_of(total, [](const auto& entry) { return entry.second == 0; }));
        continue;
      }
      for (const auto& [sum, relation] : constraints) {
        Fraction value = sum.constant;
        for (std::size_t j = 0; j < 3; ++j) {
          const Value& own = simplex[j].value;
          value = value + sum.coefficient(space.variables[j]) *
                              (own.real + simplex.small_delta() * own.delta);
        }
        CHECK((value > 0 || (value == 0 && relation == Relation::at_least)));
      }
    }
    return feasible;
  });
}

TEST_CASE("the lattice finds a broken sum just if no integers give the sums their values") {
  for_seeds([](Space& space) {
    // The point is `sixfold` / 6, and only sums that are whole at it are asked about.
    const Triple sixfold = space.point(6);
    std::vector<Linear> sums;
    while (sums.size() < 2) {
      if (Linear sum = space.sum(3, 0); space.value(sum, sixfold) % 6 == 0) {
        sums.push_back(std::move(sum));
      }
    }
    const bool solvable = somewhere(12, [&](const Triple& at) {
      return std::ranges::all_of(sums, [&](const Linear& sum) {
        return 6 * space.value(sum, at) == space.value(sum, sixfold);
      });
    });
    CHECK(solvable == std::ranges::all_of(
                          integer_consequences(sums, space.vocabulary),
                          [&](const Linear& sum) { return space.value(sum, sixfold) % 6 == 0; }));
    return solvable;
  });
}

TEST_CASE("Elimination keeps the model, and where it is exact every solution extends") {
  for_seeds([](Space& space) {
    const Triple model = space.point(7);
    Constraints constraints;
    while (constraints.size() < 6) {
      const Constraint constraint{space.sum(3, space.number(6)),
                                  static_cast<Relation>((space.number(100) + 100) % 4)};
      if (space.hold({constraint}, model)) {
        constraints.push_back(constraint);
      }
    }
    const Variable z = space.variables[2];
    const Guide guide{[&](const Applied& a) { return a != *space.vocabulary.application(z); },
                      [&](const Linear& term) { return space.value(term, model); },
                      2,
                      {}};
    const Remainder remainder = eliminate(constraints, guide, space.vocabulary);
    CHECK(space.hold(remainder.constraints, model));
    CHECK(std::ranges::all_of(remainder.constraints,
                              [&](auto& c) { return c.sum.coefficient(z) == 0; }));
    const auto is_stuck = [&](const Triple& at) {
      bool stuck = at[2] == 0 && space.hold(remainder.constraints, at);
      for (Integer value = -60; value <= 60 && stuck; ++value) {
        stuck = !space.hold(constraints, {at[0], at[1], value});
      }
      return stuck;
    };
    CHECK_FALSE((remainder.exact && somewhere(7, is_stuck)));
    return remainder.exact;
  });
}

TEST_CASE("a hull holds just the whole combinations of its points") {
  for_seeds([](Space& space) {
    const Triple origin = space.point(3);
    const std::array steps{space.point(2), space.point(2), space.point(2)};
    const auto combined = [&](const Triple& factors) {
      Triple at = origin;
      for (std::size_t j = 0; j < 9; ++j) {
        at.at(j % 3) += factors.at(j / 3) * steps.at(j / 3).at(j % 3);
      }
      return at;
    };
    const auto as_point = [&](const Triple& factors) -> ValueOf {
      return [&space, at = combined(factors)](const Linear& sum) {
        return Value{space.value(sum, at), 0};
      };
    };
    // Multiples come first, so that the congruences have to be weakened afterwards.
    Hull hull(space.variables, {}, as_point({0, 0, 0}));
    for (const Triple& factors : {Triple{6, 0, 0}, {0, 4, 0}, {3, 2, 1}, {1, 0, 0}, {0, 1, 0}}) {
      hull.add(as_point(factors));
    }
    const auto is_inside = [&](const Triple& at) {
      return space.hold(hull.bounds(space.vocabulary), at) &&
             std::ranges::all_of(hull.congruences(), [&](const Divisible& congruence) {
               return space.value(congruence.sum, at) % congruence.modulus == 0;
             });
    };
    CHECK_FALSE(somewhere(2, [&](const Triple& factors) { return !is_inside(combined(factors)); }));
    const Triple offset = space.point(1);
    const Triple probe{origin[0] + offset[0], origin[1] + offset[1], origin[2] + offset[2]};
    const bool inside = is_inside(probe);
    CHECK((!inside ||
           somewhere(24, [&](const Triple& factors) { return combined(factors) == probe; })));
    return inside;
  });
}

}  // namespace
}  // namespace stabcert::smt
