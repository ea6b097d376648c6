#include "prover/clausal/further.hpp"

#include "prover/base/counters.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"

namespace stabcert {
namespace {

// Names a text that refers to these literals. It gets a counter for each local up to their highest.
Literal name_over(Schema& schema, const Clause& literals, std::string formula) {
  std::size_t counters = 0;
  for (const Literal& literal : literals) {
    while (reaches(literal.atom, local(counters))) {
      ++counters;
    }
  }
  return name_formula(schema, std::move(formula), counters);
}

}  // namespace

Literal name_formula(Schema& schema, std::string formula, std::size_t counters) {
  const std::size_t symbols = schema.symbols.size();
  Literal name = add_further(schema, {FormulaText(schema).counters(counters), std::move(formula)});
  if (schema.symbols.size() == symbols) {
    schema.further.pop_back();
  }
  return name;
}

Literal name_conjunction(Schema& schema, const std::vector<Literal>& operands) {
  const FormulaText text(schema);
  const std::string formula =
      join(operands, " /\\ ", [&](const Literal& each) { return text.reference(each); });
  return operands.empty() ? truth(true) : name_over(schema, operands, formula);
}

Literal name_xor(Schema& schema, const Literal& left, const Literal& right) {
  const FormulaText text(schema);
  return name_over(schema, {left, right}, text.reference(left) + " (+) " + text.reference(right));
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
  const FormulaText text(schema);
  return name_over(schema, {condition, then, otherwise},
                   text.reference(condition) + " /\\ " + text.reference(then) + " \\/ " +
                       text.reference(~condition) + " /\\ " + text.reference(otherwise));
}

Literal name_prefix(Schema& schema, Variable counter, const Linear& low, const Literal& body) {
  const FormulaText text(schema);
  const Literal bounds{{{}, {low, counter}}};  // their locals are counters of the text too
  return name_over(schema, {bounds, body},
                   text.every(slot(counter) - max_parameters, low, counter) + text.reference(body));
}

}  // namespace stabcert
