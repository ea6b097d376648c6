#include "tests/support/random_formula.hpp"

#include <algorithm>

// No expression here draws twice from the engine, unless the language fixes the order of the draws.

namespace stabcert::testing {
namespace {

Formula negation(Formula formula) {
  return {Kind::negation, {}, {}, {std::move(formula)}};
}

void substitute(Formula& formula, const std::string& counter, const Index& value) {
  for (Index& index : formula.indices) {
    if (const auto found = index.coefficients.find(counter); found != index.coefficients.end()) {
      index = index + found->second * (value - variable(counter));
    }
  }
  for (Formula& operand : formula.operands) {
    substitute(operand, counter, value);
  }
}

bool over_parameters(const Index& index) {
  const auto is_parameter = [](const auto& entry) {
    return entry.first == "n" || entry.first == "m";
  };
  return std::ranges::all_of(index.coefficients, is_parameter);
}

}  // namespace

RandomFormulas::RandomFormulas(Family family, std::uint64_t seed, Size size)
    : family_(family),
      size_(size),
      engine_(seed),
      plain_(chance(50) || size == Size::small),
      max_depth_(family == Family::flat ? 1 : pick<std::size_t>({1, 2, 2, 3})),
      symbols_{"p", "q", "r"} {
  symbols_.resize(static_cast<std::size_t>(between(1, size == Size::small ? 2 : 3)));
}

std::int64_t RandomFormulas::between(std::int64_t low, std::int64_t high) {
  return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
}

Index RandomFormulas::some_parameter() {
  return variable(family_ == Family::general && chance(45) ? "m" : "n");
}

Index RandomFormulas::fixed_index() {
  Index result{plain_ ? pick<int>({0, 0, 0, 0, 1}) : between(-2, 3), {}};
  if (family_ != Family::flat && chance(plain_ ? 8 : 35)) {
    result = result + pick<int>({-2, -1, 2, 2, 3}) * variable("n");
  } else if (chance(50)) {
    result = result + some_parameter();
  }
  return family_ == Family::general && chance(10) ? result + variable("m") : result;
}

Index RandomFormulas::index() {
  if (counters_.empty() || (family_ != Family::flat && chance(7))) {
    return fixed_index();
  }
  Index result = variable(chance(60) ? counters_.back().name : pick(counters_).name);
  if (family_ == Family::general && chance(plain_ ? 8 : 20)) {
    result = result + (chance(50) ? variable(pick(counters_).name) : some_parameter());
  } else if (family_ != Family::flat && chance(plain_ ? 10 : 25)) {
    result = pick<int>({0, 1, 1, 1, 2}) * variable("n") - result;
  } else if (family_ != Family::flat && chance(plain_ ? 4 : 20)) {
    result = result + pick<int>({-1, 1, 1, 2}) * variable("n");
  }
  return result + (plain_ ? pick<int>({-1, 0, 0}) : pick<int>({-2, -1, -1, 0, 0, 0, 1, 2}));
}

Index RandomFormulas::natural_index() {
  if (!counters_.empty()) {
    return variable(counters_.back().name) + pick<int>({0, 0, 1});
  }
  const Index start = chance(80) ? some_parameter() : Index{};
  return (family_ != Family::flat && chance(15) ? 2 : 1) * start + pick<int>({0, 0, 0, 1, 2});
}

Formula RandomFormulas::signed_atom(const std::string& name, std::vector<Index> indices) {
  const Formula atom{Kind::atom, name, std::move(indices), {}};
  return chance(50) ? atom : negation(atom);
}

Formula RandomFormulas::comparison() {
  Index left = some_parameter();
  Index right{between(0, 5), {}};
  if (family_ != Family::flat && !counters_.empty() && chance(80)) {
    left = variable(pick(counters_).name);
    right = chance(50) ? right : fixed_index();
  }
  if (family_ != Family::flat && chance(15)) {
    left = between(2, 3) * left;
  }
  if (family_ == Family::general && chance(50)) {
    right = counters_.empty() ? some_parameter() : variable(pick(counters_).name);
  }
  const auto relation = pick<std::string>({"<", "<=", "=", "!=", ">=", ">"});
  return {Kind::comparison, relation, {left, right}, {}};
}

Formula RandomFormulas::leaf() {
  if (!defined_.empty() && (counters_.empty() || counters_.back().natural) && chance(30)) {
    const std::string name = pick(defined_);
    return signed_atom(name, {natural_index()});
  }
  if (!macros_.empty() && chance(20)) {
    return {Kind::call, pick(macros_), {index()}, {{Kind::atom, pick(symbols_), {}, {}}}};
  }
  if (chance(7)) {
    return comparison();
  }
  if (chance(6)) {
    return signed_atom(pick<std::string>({"a", "a", "b"}), {});
  }
  if (chance(1)) {
    return {Kind::constant, pick<std::string>({"true", "false"}), {}, {}};
  }
  const std::string name = pick(symbols_);
  return signed_atom(name, {index()});
}

Formula RandomFormulas::connect(Formula left, Formula right) {
  const Kind kind = pick<Kind>({Kind::conjunction, Kind::disjunction, Kind::disjunction,
                                Kind::implication, Kind::exclusive_or, Kind::equivalence});
  const Formula result{kind, {}, {}, {std::move(left), std::move(right)}};
  return chance(8) ? negation(result) : result;
}

Formula RandomFormulas::formula(int size) {
  if (counters_.size() < max_depth_ && chance(counters_.empty() ? 20 : 35)) {
    return iteration(chance(50) ? Kind::all : Kind::some, size);
  }
  if (size <= 1) {
    return leaf();
  }
  const auto share = static_cast<int>(between(1, size - 1));
  Formula left = formula(share);
  return connect(std::move(left), formula(size - share));
}

// Relates a cell to the one before, which is what makes a refutation need induction.
Formula RandomFormulas::transition() {
  const std::string name = pick(symbols_);
  const Index counter = variable(counters_.back().name);
  const std::string source = chance(75) ? name : pick(symbols_);
  Formula before = signed_atom(source, {counter + pick<int>({-1, -1, -1, -1, -2})});
  if (chance(40)) {
    before = connect(before, formula(1));
  }
  const Kind kind = pick<Kind>({Kind::implication, Kind::equivalence});
  return {kind, {}, {}, {before, signed_atom(name, {counter})}};
}

std::vector<Index> RandomFormulas::bounds() {
  Index low{plain_ ? pick<int>({0, 1, 1}) : between(-2, 3), {}};
  Index high = some_parameter();
  if (!chance(plain_ ? 90 : 50)) {
    high = chance(25) ? Index{between(-1, 4), {}} : high + between(-2, 2);
  }
  if (family_ == Family::flat) {
    return {low, high};
  }
  if (chance(plain_ ? 5 : 25)) {
    low = low + pick<int>({-2, -1, -1, 1, 1, 2}) * variable("n");
  } else if (family_ == Family::general && chance(15)) {
    low = low + (counters_.empty() ? variable("m") : variable(counters_.back().name));
  }
  if (!counters_.empty() && chance(55)) {
    const Index outer = variable(pick(counters_).name);
    high = chance(70) ? outer + between(-1, 0) : high - outer;
  } else if (chance(plain_ ? 8 : 30)) {
    high = high + pick<int>({-3, -2, 1, 1, 1, 2}) * variable("n");
  }
  return {low, high};
}

Formula RandomFormulas::iteration(Kind kind, int size) {
  const std::string name = std::vector<std::string>{"i", "j", "l"}[counters_.size()];
  const std::vector<Index> range = bounds();
  counters_.push_back({name, range[0].coefficients.empty() && range[0].constant >= 0});
  Formula body = kind == Kind::all && size > 1 && chance(50) ? transition() : formula(size);
  counters_.pop_back();
  return {kind, name, range, {std::move(body)}};
}

Definition RandomFormulas::definition(const std::string& name) {
  const auto cell = [this](const Index& index) {
    const std::string symbol = !defined_.empty() && chance(30) ? pick(defined_) : pick(symbols_);
    return signed_atom(symbol, {index});
  };
  const Index k = variable("k");
  Formula added = cell(k + 1);
  if (chance(40)) {
    added = connect(added, cell(chance(85) ? k : Index{}));
  }
  const Formula earlier{Kind::atom, name, {k}, {}};
  return {name, cell({}), connect(added, earlier)};
}

Tree RandomFormulas::declarations() {
  Tree tree;
  for (const char* name : {"v", "w"}) {
    if (chance(size_ == Size::small ? 10 : 18)) {
      tree.definitions.push_back(definition(name));
      defined_.emplace_back(name);
    }
  }
  if (chance(20)) {
    Formula inner = signed_atom("A", {variable("x") + -1});
    if (max_depth_ == 2 && chance(50)) {
      // Its counter is spelt like the caller's, and must not capture it.
      inner = {Kind::some, "i", {Index{}, variable("x")}, {signed_atom("A", {variable("i")})}};
    }
    const std::string other = pick(symbols_);
    tree.macros.push_back({"M", connect(inner, signed_atom(other, {variable("x")}))});
    macros_.emplace_back("M");
  }
  return tree;
}

Formula RandomFormulas::conjunct() {
  const auto size = static_cast<int>(between(1, size_ == Size::small ? 2 : 4));
  if (chance(45)) {
    return iteration(Kind::all, std::max(size, chance(75) ? 2 : 1));
  }
  if (chance(25)) {
    return iteration(Kind::some, std::min(size, 2));
  }
  return chance(65) ? leaf() : formula(size);
}

Formula RandomFormulas::rewritten(Formula formula, bool flawed) {
  for (Formula& operand : formula.operands) {
    operand = rewritten(operand, flawed);
  }
  if (formula.kind != Kind::all && formula.kind != Kind::some) {
    return formula;
  }
  const Index counter = variable(formula.name);
  const Index low = formula.indices[0];
  const Index high = formula.indices[1];
  const bool reflect = family_ != Family::flat && over_parameters(low + high) && chance(35);
  if (reflect) {
    substitute(formula.operands[0], formula.name, low + high - counter);
  } else if (chance(70)) {
    const Index shift = family_ != Family::flat && chance(25) ? some_parameter() : Index{1, {}};
    substitute(formula.operands[0], formula.name, counter - shift);
    formula.indices = {low + shift, high + shift};
  } else {
    Formula rest = formula;
    rest.indices[0] = low + 1;
    Formula first = formula.operands[0];
    substitute(first, formula.name, low);
    const Formula empty{Kind::comparison, ">", {low, high}, {}};
    const bool all = formula.kind == Kind::all;
    first = all ? Formula{Kind::disjunction, {}, {}, {empty, first}}
                : Formula{Kind::conjunction, {}, {}, {negation(empty), first}};
    return {all ? Kind::conjunction : Kind::disjunction, {}, {}, {first, rest}};
  }
  if (flawed && chance(50)) {
    // One step past a reflected range could take a defined symbol below 0.
    const int step = pick<int>({-1, 1});
    formula.indices[1] = formula.indices[1] + (reflect && !defined_.empty() ? -1 : step);
  }
  return formula;
}

}  // namespace stabcert::testing
