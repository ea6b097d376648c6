#include "tests/support/oracle.hpp"

#include <algorithm>
#include <stdexcept>

#include "tests/support/circuit.hpp"

namespace stabcert::testing {
namespace {

bool compare(Integer left, const std::string& relation, Integer right) {
  if (relation == "!=") {
    return left != right;
  }
  const char outcome = left < right ? '<' : '>';
  return relation.find(left == right ? '=' : outcome) != std::string::npos;
}

class TreeExpansion {
 public:
  TreeExpansion(const Tree& tree, const Values& parameters)
      : tree_(&tree), parameters_(&parameters) {}

  bool satisfiable() {
    std::vector<int> signals;
    signals.reserve(tree_->conjuncts.size());
    for (const Formula& conjunct : tree_->conjuncts) {
      signals.push_back(expand(conjunct, {*parameters_, {}}));
    }
    return circuit_.satisfiable(circuit_.conjunction(signals));
  }

 private:
  struct Scope {
    Values values;
    std::string symbol;  // what the formal A of a macro stands for
  };

  int atom(const std::string& name, const std::vector<Integer>& indices) {
    if (const auto known = atoms_.find({name, indices}); known != atoms_.end()) {
      return known->second;
    }
    const auto definition = std::ranges::find(tree_->definitions, name, &Definition::name);
    if (definition == tree_->definitions.end()) {
      return atoms_[{name, indices}] = circuit_.input();
    }
    if (indices.at(0) < 0) {
      throw std::invalid_argument("a defined symbol at a negative index");
    }
    Scope scope{*parameters_, {}};
    scope.values["k"] = indices[0] - 1;
    const int signal = expand(indices[0] == 0 ? definition->base : definition->step, scope);
    return atoms_[{name, indices}] = signal;
  }

  // The conjunction of the bodies, each with the given sign.
  int iterate(const Formula& formula, Scope scope, const std::vector<Integer>& bounds, int sign) {
    std::vector<int> bodies;
    for (Integer counter = bounds[0]; counter <= bounds[1]; ++counter) {
      scope.values[formula.name] = counter;
      bodies.push_back(sign * expand(formula.operands[0], scope));
    }
    return circuit_.conjunction(bodies);
  }

  int connect(const Formula& formula, const Scope& scope) {
    const int a = expand(formula.operands[0], scope);
    const int b = expand(formula.operands[1], scope);
    switch (formula.kind) {
      case Kind::conjunction:
        return circuit_.conjunction({a, b});
      case Kind::disjunction:
        return -circuit_.conjunction({-a, -b});
      case Kind::implication:
        return -circuit_.conjunction({a, -b});
      default:
        return circuit_.exclusive_or(a, formula.kind == Kind::equivalence ? -b : b);
    }
  }

  int expand(const Formula& formula, const Scope& scope) {
    std::vector<Integer> indices;
    indices.reserve(formula.indices.size());
    for (const Index& index : formula.indices) {
      indices.push_back(value_of(index, scope.values));
    }
    switch (formula.kind) {
      case Kind::constant:
        return Circuit::constant(formula.name == "true");
      case Kind::atom:
        return atom(formula.name == "A" ? scope.symbol : formula.name, indices);
      case Kind::comparison:
        return Circuit::constant(compare(indices[0], formula.name, indices[1]));
      case Kind::call: {
        Scope inner{*parameters_, formula.operands[0].name};
        inner.values["x"] = indices[0];
        return expand(std::ranges::find(tree_->macros, formula.name, &Macro::name)->body, inner);
      }
      case Kind::negation:
        return -expand(formula.operands[0], scope);
      case Kind::all:
        return iterate(formula, scope, indices, 1);
      case Kind::some:
        return -iterate(formula, scope, indices, -1);
      default:
        return connect(formula, scope);
    }
  }

  const Tree* tree_;
  const Values* parameters_;
  Circuit circuit_;
  std::map<std::pair<std::string, std::vector<Integer>>, int> atoms_;
};

class SchemaExpansion {
 public:
  SchemaExpansion(const Schema& schema, std::vector<Integer> parameters)
      : schema_(&schema), parameters_(std::move(parameters)) {
    parameters_.resize(max_parameters);
  }

  bool satisfiable() { return circuit_.satisfiable(expand(schema_->formula, parameters_)); }

 private:
  // `values` has the parameters and then the indices of the symbol in which the literal stands.
  int expand(const Literal& literal, const std::vector<Integer>& values) {
    std::pair key{literal.atom.symbol, parameters_};
    for (const Linear& index : literal.atom.indices) {
      key.second.push_back(evaluate(index, values));
    }
    auto known = atoms_.find(key);
    if (known == atoms_.end()) {
      known = atoms_.emplace(key, expand((*schema_)[key.first].meaning, key.second)).first;
    }
    return literal.negative ? -known->second : known->second;
  }

  int expand(const Meaning& meaning, std::vector<Integer> values) {
    std::vector<int> operands;
    if (const auto* conjunction = std::get_if<Conjunction>(&meaning)) {
      for (const Literal& operand : conjunction->operands) {
        operands.push_back(expand(operand, values));
      }
    } else if (const auto* iteration = std::get_if<Iteration>(&meaning)) {
      for (const Integer low = evaluate(iteration->low, values); values.back() >= low;) {
        operands.push_back(expand(iteration->body, values));
        --values.back();
      }
    } else if (const auto* either = std::get_if<Xor>(&meaning)) {
      const int left = expand(either->left, values);
      return circuit_.exclusive_or(left, expand(either->right, values));
    } else if (const auto* recursion = std::get_if<Recursion>(&meaning)) {
      return expand(values[max_parameters] > 0 ? recursion->step : recursion->base, values);
    } else if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
      return Circuit::constant(evaluate(comparison->condition, values) >= 0);
    } else if (std::holds_alternative<Proposition>(meaning)) {
      return circuit_.input();
    } else {
      throw std::invalid_argument("the oracle knows no theories");
    }
    return circuit_.conjunction(operands);
  }

  const Schema* schema_;
  std::vector<Integer> parameters_;
  Circuit circuit_;
  std::map<std::pair<SymbolId, std::vector<Integer>>, int> atoms_;
};

}  // namespace

bool satisfiable(const Tree& tree, const Values& parameters) {
  return TreeExpansion(tree, parameters).satisfiable();
}

bool satisfiable(const Schema& schema, const std::vector<Integer>& parameters) {
  return SchemaExpansion(schema, parameters).satisfiable();
}

std::optional<Integer> least_n(const Tree& tree, Integer most) {
  for (Integer n = 0; n <= most; ++n) {
    if (satisfiable(tree, {{"n", n}})) {
      return n;
    }
  }
  return std::nullopt;
}

std::optional<std::vector<Integer>> first_model(const Schema& schema, Integer most) {
  std::vector<Integer> values(schema.parameters.size());
  while (!satisfiable(schema, values)) {
    auto digit = values.begin();
    for (; digit != values.end() && *digit == most; ++digit) {
      *digit = 0;
    }
    if (digit == values.end()) {
      return std::nullopt;
    }
    ++*digit;
  }
  return values;
}

}  // namespace stabcert::testing
