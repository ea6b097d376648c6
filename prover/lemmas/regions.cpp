// A region is a box whose sides start at 0 or 1 and end near a parameter or a bound of the text. At
// most one condition that relates the two counters cuts it.
#include "prover/lemmas/regions.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/points.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_bounds = 9;

// The sides and the cuts that a schema suggests.
struct Shapes {
  std::vector<Range> ranges;
  std::vector<Guard> guards{{}};
};

Shapes shapes_of(const Schema& schema) {
  const Linear x = local(0);
  const Linear y = local(1);
  std::vector<Linear> highs;
  std::set<Linear> cuts{x - y, x - y - 1, y - x, y - x - 1};
  const auto add_highs = [&](const Linear& bound) {
    for (const Linear& high : {bound + 1, bound, bound - 1}) {
      if (highs.size() < max_bounds && std::ranges::count(highs, high) == 0) {
        highs.push_back(high);
      }
    }
  };
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    add_highs(parameter(j));
    cuts.insert({parameter(j) - x - y, parameter(j) - x - y - 1, x + y - parameter(j),
                 x - parameter(j), y - parameter(j)});
  }
  for (const Axiom& axiom : std::span(schema.axioms).first(schema.assertions)) {
    for (const Linear& condition : axiom.guard) {
      if (axiom.arity == 2 && condition.coefficient(local(0)) != 0 &&
          reaches(condition, local(1))) {
        cuts.insert({condition, instantiate(condition, std::array{y, x})});
      } else if (axiom.arity >= 1 && !reaches(condition + x, local(0)) &&
                 !(condition + x).is_constant()) {
        add_highs(condition + x);
      }
    }
  }
  Shapes shapes;
  for (const Linear& cut : cuts) {
    shapes.guards.push_back({cut});
  }
  for (const Linear& high : highs) {
    shapes.ranges.insert(shapes.ranges.end(), {{0, high}, {1, high}});
  }
  return shapes;
}

Pairs pairs_of(const Piece& piece, std::vector<Integer> point) {
  point.resize(max_parameters + 2);
  Integer& x = point[slot(local(0))];
  Integer& y = point[slot(local(1))];
  const Integer rows = std::min(side - 1, evaluate(piece.ranges[0].high, point));
  const Integer columns = std::min(side - 1, evaluate(piece.ranges[1].high, point));
  Pairs pairs = 0;
  for (x = piece.ranges[0].low.constant; x <= rows; ++x) {
    for (y = piece.ranges[1].low.constant; y <= columns; ++y) {
      pairs |= Pairs{meets(point, piece.guard)} << (x * side + y);
    }
  }
  return pairs;
}

}  // namespace

std::vector<Region> regions_of(const Schema& schema,
                               const std::vector<std::vector<Integer>>& instances, Effort& effort) {
  const auto [ranges, guards] = shapes_of(schema);
  std::vector<Region> regions;
  std::set<std::vector<Pairs>> seen;
  for (const Guard& guard : guards) {
    for (const Range& first : ranges) {
      for (const Range& second : ranges) {
        Region region{{{first, second}, guard, {}}, {}, 0};
        effort.spend(200);
        for (const std::vector<Integer>& parameters : instances) {
          region.size +=
              std::popcount(region.pairs.emplace_back(pairs_of(region.piece, parameters)));
        }
        if (region.size >= 3 * std::ssize(instances) && seen.insert(region.pairs).second) {
          regions.push_back(std::move(region));
        }
      }
    }
  }
  std::ranges::stable_sort(regions, std::greater{}, &Region::size);
  return regions;
}

}  // namespace stabcert::lemmas
