#include "checker/messages/describe.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "common/require.hpp"

namespace stabcert {
namespace {

std::string name_of(const Schema& schema, Variable variable) {
  return is_local(variable) ? 'x' + std::to_string(slot(variable) - max_parameters)
                            : schema.parameters.at(slot(variable));
}

void collect_rules(const Cases& cases, std::vector<const Rule*>& rules) {
  std::visit(
      [&]<typename Node>(const Node& node) {
        if constexpr (std::is_same_v<Node, Rule>) {
          rules.push_back(&node);
        } else if constexpr (!std::is_same_v<Node, Impossible>) {
          for (const Cases& each : node.cases) {
            collect_rules(each, rules);
          }
        }
      },
      cases.node);
}

}  // namespace

std::vector<const Rule*> rules_of(const DeltaSymbol& symbol) {
  std::vector<const Rule*> rules;
  collect_rules(symbol.cases, rules);
  return rules;
}

std::string describe(const Schema& schema, const Linear& expression) {
  std::string text;
  const auto append = [&](Integer factor, const std::string& name) {
    text += factor < 0 ? "-" : "+";
    text += (std::abs(factor) == 1 && !name.empty() ? "" : std::to_string(std::abs(factor))) + name;
  };
  for (const auto& [variable, coefficient] : expression.monomials) {
    append(coefficient, name_of(schema, variable));
  }
  if (expression.constant != 0 || text.empty()) {
    append(expression.constant, "");
  }
  return text.starts_with('+') ? text.substr(1) : text;
}

std::string describe(const Schema& schema, const Literal& literal) {
  const auto& [symbol, indices] = literal.atom;
  const std::string& spelling = schema[symbol].spelling;
  std::string text = literal.negative ? "~" : "";
  text += spelling.empty() ? '#' + std::to_string(number(symbol)) : spelling;
  const auto index = [&](std::size_t j) { return describe(schema, literal.atom.indices[j]); };
  return indices.empty() ? text : text + "_{" + listed(indices.size(), index) + '}';
}

std::string describe(const Refutation& refutation, std::size_t symbol) {
  return "symbol " + std::to_string(symbol) + ' ' + quote(refutation.symbols[symbol].name);
}

std::string describe(const DeltaSymbol& symbol, const Rule& rule) {
  const std::vector<const Rule*> rules = rules_of(symbol);
  return "rule " + std::to_string(std::ranges::find(rules, &rule) - rules.begin());
}

std::string describe(const Rule& rule, std::size_t step) {
  constexpr std::array kinds = {"axiom", "chain", "call", "split", "farkas", "congruence"};
  return "step " + std::to_string(step) + " (" + kinds.at(rule.steps[step].index()) + ')';
}

std::string describe_source(const Refutation& refutation, const Contract& contract,
                            const Rule& rule, ClauseId clause) {
  std::size_t step = 0;
  for (std::size_t yielded = contract.premises.size(); yielded <= number(clause); ++step) {
    yielded += yields(refutation, rule.steps[step]);
  }
  const std::string name = std::to_string(number(clause));
  return step == 0 ? "premise " + name : describe(rule, step - 1) + ": its clause " + name;
}

std::string describe_values(const Schema& schema, std::span<const Integer> values) {
  const std::size_t parameters = schema.parameters.size();
  return listed(parameters + values.size() - max_parameters, [&](std::size_t j) {
    const Variable variable = j < parameters ? parameter(j) : local(j - parameters);
    return name_of(schema, variable) + '=' + std::to_string(values[slot(variable)]);
  });
}

}  // namespace stabcert
