#include "prover/clausal/entry.hpp"

#include <algorithm>
#include <span>

namespace stabcert {
namespace {

// Halving keeps the tree shallow, however many small cases there are.
Cases by_intervals(Variable m, std::span<Interval> intervals) {
  if (intervals.size() == 1) {
    return {std::move(intervals[0].rule)};
  }
  const std::size_t half = intervals.size() / 2;
  Test test{Linear(m) - intervals[half].first, {}};
  test.cases.push_back(by_intervals(m, intervals.subspan(half)));
  test.cases.push_back(by_intervals(m, intervals.first(half)));
  return {std::move(test)};
}

// The symbols that the entry leads to, numbered anew in the order in which they are met.
std::vector<DeltaSymbol> reachable(std::vector<DeltaSymbol> symbols) {
  std::vector<std::size_t> order{0};
  std::vector<std::size_t> places(symbols.size());
  std::vector<DeltaSymbol> result;
  for (std::size_t j = 0; j < order.size(); ++j) {
    for_each_call(symbols[order[j]].cases, [&](Call& call) {
      std::size_t& place = places[number(call.callee)];
      if (place == 0) {
        place = order.size();
        order.push_back(number(call.callee));
      }
      call.callee = static_cast<DeltaId>(place);
    });
    result.push_back(std::move(symbols[order[j]]));
  }
  return result;
}

}  // namespace

void for_each_rule(Cases& cases, const std::function<void(Rule&)>& visit) {
  std::span<Cases> inner;
  if (auto* rule = std::get_if<Rule>(&cases.node)) {
    visit(*rule);
  } else if (auto* test = std::get_if<Test>(&cases.node)) {
    inner = test->cases;
  } else if (auto* division = std::get_if<Division>(&cases.node)) {
    inner = division->cases;
  }
  for (Cases& each : inner) {
    for_each_rule(each, visit);
  }
}

void for_each_call(Cases& cases, const std::function<void(Call&)>& visit) {
  for_each_rule(cases, [&](Rule& rule) {
    for (Step& step : rule.steps) {
      if (auto* call = std::get_if<Call>(&step)) {
        visit(*call);
      }
    }
  });
}

Refutation assemble(Construction construction, Variable n,
                    std::vector<std::vector<Interval>> residues, std::vector<DeltaSymbol> symbols) {
  Integer level = 0;
  for (const DeltaSymbol& symbol : std::span(symbols).subspan(1)) {
    level = std::max(level, symbol.measure.at(0).constant + 1);
  }
  DeltaSymbol& entry = symbols[0];
  entry = {"ρ", 0, {{}, {}, {Conclusion{}}}, {level}, {}};
  if (residues.size() == 1) {
    entry.cases = by_intervals(n, residues[0]);
  } else {
    Division division{n, {}};
    for (std::vector<Interval>& intervals : residues) {
      division.cases.push_back(by_intervals(local(0), intervals));
    }
    entry.cases.node = std::move(division);
  }
  return {construction, reachable(std::move(symbols))};
}

}  // namespace stabcert
