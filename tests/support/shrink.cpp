#include "tests/support/shrink.hpp"

#include <algorithm>

namespace stabcert::testing {
namespace {

// Whether a variable or a symbol of that name occurs.
bool mentions(const Formula& formula, const std::string& name) {
  const auto in_index = [&](const Index& index) { return index.coefficients.contains(name); };
  const auto in_operand = [&](const Formula& operand) { return mentions(operand, name); };
  return formula.name == name || std::ranges::any_of(formula.indices, in_index) ||
         std::ranges::any_of(formula.operands, in_operand);
}

std::vector<Index> smaller(const Index& index) {
  std::vector<Index> result;
  if (index.constant != 0) {
    result.push_back(index + (index.constant > 0 ? -1 : 1));
  }
  for (const auto& [name, coefficient] : index.coefficients) {
    result.push_back(index + (coefficient > 0 ? -1 : 1) * variable(name));
  }
  return result;
}

std::vector<Formula> smaller(const Formula& formula) {
  std::vector<Formula> result;
  if (formula.kind != Kind::constant) {
    result = {{Kind::constant, "true", {}, {}}, {Kind::constant, "false", {}, {}}};
  }
  for (std::size_t j = 0; formula.kind != Kind::call && j < formula.operands.size(); ++j) {
    if (formula.name.empty() || !mentions(formula.operands[j], formula.name)) {
      result.push_back(formula.operands[j]);
    }
    for (Formula& operand : smaller(formula.operands[j])) {
      result.emplace_back(formula).operands[j] = std::move(operand);
    }
  }
  for (std::size_t j = 0; j < formula.indices.size(); ++j) {
    for (Index& index : smaller(formula.indices[j])) {
      result.emplace_back(formula).indices[j] = std::move(index);
    }
  }
  return result;
}

std::vector<Tree> smaller(const Tree& tree) {
  std::vector<Tree> result;
  for (std::ptrdiff_t j = 0; j < std::ssize(tree.conjuncts); ++j) {
    auto& conjuncts = result.emplace_back(tree).conjuncts;
    conjuncts.erase(conjuncts.begin() + j);
  }
  for (std::ptrdiff_t j = 0; j < std::ssize(tree.definitions); ++j) {
    auto& definitions = result.emplace_back(tree).definitions;
    definitions.erase(definitions.begin() + j);
  }
  const auto calls = [](const Formula& formula) { return mentions(formula, "M"); };
  if (!tree.macros.empty() && std::ranges::none_of(tree.conjuncts, calls)) {
    result.emplace_back(tree).macros.clear();
  }
  for (std::size_t j = 0; j < tree.conjuncts.size(); ++j) {
    for (Formula& conjunct : smaller(tree.conjuncts[j])) {
      result.emplace_back(tree).conjuncts[j] = std::move(conjunct);
    }
  }
  return result;
}

}  // namespace

Tree shrink(Tree tree, const std::function<bool(const Tree&)>& fails) {
  while (true) {
    const std::vector<Tree> candidates = smaller(tree);
    const auto found = std::ranges::find_if(candidates, fails);
    if (found == candidates.end()) {
      return tree;
    }
    tree = *found;
  }
}

}  // namespace stabcert::testing
