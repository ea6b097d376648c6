// What the symbols of all constructions have in common: an induction on k.
#include "prover/extract/extract.hpp"

namespace stabcert {

DeltaSymbol symbol_in_k(std::string name, const Frame& frame) {
  DeltaSymbol symbol{std::move(name), frame.arity(), {frame.guard}};
  symbol.contract.guard.emplace_back(frame.k());
  symbol.contract.guard.push_back(frame.length() - frame.k());
  symbol.measure = {level_of_layers, frame.k()};
  return symbol;
}

std::vector<Equation> at_zero(const Frame& frame) {
  std::vector<Equation> where = frame.where();
  where.push_back({frame.k(), 0});
  return where;
}

Cases by_k(const Frame& frame, Rule zero, Rule positive) {
  Test test{Linear(frame.k()) - 1, {}};
  test.cases.push_back({std::move(positive)});
  test.cases.push_back({std::move(zero)});
  return {std::move(test)};
}

}  // namespace stabcert
