#include "prover/clausal/further.hpp"

#include <algorithm>

#include "prover/base/sum_text.hpp"

namespace stabcert {
namespace {

class Text {
 public:
  explicit Text(Schema& schema) : schema_(schema) {}

  std::string of(Variable variable) {
    if (!is_local(variable)) {
      return schema_.parameters[slot(variable)];
    }
    while (counters_.size() <= slot(variable) - max_parameters) {
      std::string name = "k" + std::to_string(counters_.size());
      while (std::ranges::find(schema_.parameters, name) != schema_.parameters.end()) {
        name += "'";
      }
      counters_.push_back(name);
    }
    return counters_[slot(variable) - max_parameters];
  }

  std::string of(const Linear& expression) {
    return SumText().plus(expression, [this](Variable variable) { return of(variable); });
  }

  std::string of(const Literal& literal) {
    std::string text =
        (literal.negative ? "~#" : "#") + std::to_string(number(literal.atom.symbol));
    for (const Linear& index : literal.atom.indices) {
      text += (&index == &literal.atom.indices.front() ? "_{" : ",") + of(index);
    }
    return literal.atom.indices.empty() ? text : text + "}";
  }

  // A formula that brings no new symbol need not be in the certificate.
  Literal name(std::string formula) {
    const std::size_t symbols = schema_.symbols.size();
    Literal result = add_further(schema_, {counters_, std::move(formula)});
    if (schema_.symbols.size() == symbols) {
      schema_.further.pop_back();
    }
    return result;
  }

 private:
  Schema& schema_;
  std::vector<std::string> counters_;
};

}  // namespace

Literal name_conjunction(Schema& schema, const std::vector<Literal>& operands) {
  Text text(schema);
  std::string formula;
  for (const Literal& operand : operands) {
    formula += (formula.empty() ? "" : " /\\ ") + text.of(operand);
  }
  return operands.empty() ? truth(true) : text.name(formula);
}

Literal name_xor(Schema& schema, const Literal& left, const Literal& right) {
  Text text(schema);
  const std::string first = text.of(left);
  return text.name(first + " (+) " + text.of(right));
}

Literal name_choice(Schema& schema, const Literal& condition, const Literal& then,
                    const Literal& otherwise) {
  if (then == otherwise) {
    return then;
  }
  if (then.atom.symbol == SymbolId{}) {
    return then.negative ? name_conjunction(schema, {~condition, otherwise})
                         : ~name_conjunction(schema, {~condition, ~otherwise});
  }
  if (otherwise.atom.symbol == SymbolId{}) {
    return name_choice(schema, ~condition, otherwise, then);
  }
  Text text(schema);
  std::string formula = text.of(condition) + " /\\ ";
  formula += text.of(then) + " \\/ ";
  formula += text.of(~condition) + " /\\ ";
  return text.name(formula + text.of(otherwise));
}

Literal name_prefix(Schema& schema, Variable counter, const Linear& low, const Literal& body) {
  Text text(schema);
  const std::string name = text.of(counter);
  const std::string range = "/\\" + name + "=" + text.of(low) + ".." + name + " ";
  return text.name(range + text.of(body));
}

}  // namespace stabcert
