#include "tests/support/tree.hpp"

#include <cstdlib>

namespace stabcert::testing {
namespace {

std::string text_of(const Index& index) {
  std::string text;
  for (const auto& [name, coefficient] : index.coefficients) {
    if (coefficient < 0 || !text.empty()) {
      text += coefficient < 0 ? "-" : "+";
    }
    text += (std::abs(coefficient) == 1 ? "" : std::to_string(std::abs(coefficient))) + name;
  }
  if (index.constant > 0 && !text.empty()) {
    text += "+";
  }
  return index.constant == 0 && !text.empty() ? text : text + std::to_string(index.constant);
}

std::string text_of(const Formula& formula) {
  const auto operand = [&](std::size_t j) { return text_of(formula.operands[j]); };
  const auto index = [&](std::size_t j) { return text_of(formula.indices[j]); };
  const auto infix = [&](const std::string& connective) {
    return "(" + operand(0) + " " + connective + " " + operand(1) + ")";
  };
  const auto iteration = [&](const std::string& connective) {
    const std::string body = operand(0);
    return connective + formula.name + "=" + index(0) + ".." + index(1) + " " +
           (body.front() == '(' ? body : "(" + body + ")");
  };
  switch (formula.kind) {
    case Kind::constant:
      return formula.name;
    case Kind::atom:
      return formula.indices.empty() ? formula.name : formula.name + "_{" + index(0) + "}";
    case Kind::comparison:
      return "(" + index(0) + " " + formula.name + " " + index(1) + ")";
    case Kind::call:
      return formula.name + "(" + operand(0) + ", " + index(0) + ")";
    case Kind::negation:
      return "~" + operand(0);
    case Kind::conjunction:
      return infix("/\\");
    case Kind::disjunction:
      return infix("\\/");
    case Kind::exclusive_or:
      return infix("(+)");
    case Kind::implication:
      return infix("->");
    case Kind::equivalence:
      return infix("<->");
    case Kind::all:
      return iteration("/\\");
    case Kind::some:
      return iteration("\\/");
  }
  return {};
}

}  // namespace

Index variable(const std::string& name) {
  return {0, {{name, 1}}};
}

Index operator+(Index a, const Index& b) {
  a.constant += b.constant;
  for (const auto& [name, coefficient] : b.coefficients) {
    a.coefficients[name] += coefficient;
  }
  std::erase_if(a.coefficients, [](const auto& entry) { return entry.second == 0; });
  return a;
}

Index operator+(Index a, std::int64_t b) {
  a.constant += b;
  return a;
}

Index operator*(std::int64_t factor, const Index& a) {
  Index product = a;
  product.constant *= factor;
  for (auto& [name, coefficient] : product.coefficients) {
    coefficient *= factor;
  }
  return product + Index{};
}

Index operator-(const Index& a, const Index& b) {
  return a + -1 * b;
}

std::int64_t value_of(const Index& index, const Values& values) {
  std::int64_t sum = index.constant;
  for (const auto& [name, coefficient] : index.coefficients) {
    sum += coefficient * values.at(name);
  }
  return sum;
}

std::string text_of(const Tree& tree) {
  std::string text;
  for (const Definition& definition : tree.definitions) {
    text += "let " + definition.name + "_0 := " + text_of(definition.base) + " in\n";
    text += "let " + definition.name + "_k+1 := " + text_of(definition.step) + " in\n";
  }
  for (const Macro& macro : tree.macros) {
    text += "let " + macro.name + "(A, x) := " + text_of(macro.body) + " in\n";
  }
  for (const Formula& conjunct : tree.conjuncts) {
    text += (&conjunct == tree.conjuncts.data() ? "" : "/\\ ") + text_of(conjunct) + "\n";
  }
  return tree.conjuncts.empty() ? text + "true\n" : text;
}

}  // namespace stabcert::testing
