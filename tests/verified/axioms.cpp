// stab-axioms: for each line of standard input, a certificate, prints the axioms of its texts as a
// JSON list of [arity, guard, clause], written as in a certificate; or null if they are refused.
#include <iostream>
#include <string>

#include "common/read_certificate.hpp"

namespace stabcert {
namespace {

std::string json_of(const Linear& expression, std::size_t parameters, std::size_t arity) {
  std::string text = '[' + std::to_string(expression.constant);
  for (std::size_t j = 0; j < parameters + arity; ++j) {
    const Variable variable = j < parameters ? parameter(j) : local(j - parameters);
    text += ',' + std::to_string(expression.coefficient(variable));
  }
  return text + ']';
}

template <typename Item, typename Write>
std::string list_of(const std::vector<Item>& items, const Write& write, std::string first = "") {
  for (const Item& item : items) {
    first += (first.empty() ? "" : ",") + write(item);
  }
  return '[' + first + ']';
}

std::string axioms_of(const Schema& schema) {
  return list_of(schema.axioms, [&](const Axiom& axiom) {
    const auto linear = [&](const Linear& e) {
      return json_of(e, schema.parameters.size(), axiom.arity);
    };
    const auto literal = [&](const Literal& l) {
      const std::string atom =
          list_of(l.atom.indices, linear, std::to_string(number(l.atom.symbol)));
      return l.negative ? "{\"not\":" + atom + '}' : atom;
    };
    return '[' + std::to_string(axiom.arity) + ',' + list_of(axiom.guard, linear) + ',' +
           list_of(axiom.clause, literal) + ']';
  });
}

}  // namespace
}  // namespace stabcert

int main() {
  for (std::string line; std::getline(std::cin, line);) {
    try {
      std::cout << stabcert::axioms_of(stabcert::read_certificate(line).schema) << '\n';
    } catch (const std::exception&) {
      std::cout << "null\n";
    }
  }
}
