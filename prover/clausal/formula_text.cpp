#include "prover/clausal/formula_text.hpp"

#include <algorithm>
#include <ranges>

#include "prover/base/equations.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/sum_text.hpp"
#include "prover/base/text.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_formula_text = 1U << 20U;

bool is_taken(const Schema& schema, const std::string& name) {
  const auto next = schema.by_spelling.lower_bound({name, 0});
  return std::ranges::count(schema.parameters, name) != 0 ||
         (next != schema.by_spelling.end() && next->first.first == name);
}

// Writing a piece counts the occurrences in it, so the pieces must be written from left to right.
// Braces guarantee that order, and `a + b` does not.
std::string in_order(std::initializer_list<std::string> pieces) {
  return join(pieces, "");
}

}  // namespace

std::optional<std::pair<Term, Integer>> quotient_of(const Schema& schema, const Atom& head) {
  const auto named = schema.named_terms.find(head.symbol);
  if (named == schema.named_terms.end()) {
    return std::nullopt;
  }
  const auto& [cases, denominator, sort] = named->second.value;
  if (cases.size() != 1 || sort == "Real") {
    return std::nullopt;
  }
  return std::pair(instantiate(cases[0].numerator, head.indices), denominator);
}

std::string FormulaText::counter(std::size_t j) const {
  constexpr std::string_view letters = "ijkhl";
  std::string result(1, letters[j % letters.size()]);
  result += j < letters.size() ? "" : std::to_string(j / letters.size());
  while (is_taken(*schema_, result)) {
    result += '\'';
  }
  return result;
}

std::vector<std::string> FormulaText::counters(std::size_t count) const {
  return mapped(std::views::iota(std::size_t{0}, count), [&](std::size_t j) { return counter(j); });
}

std::string FormulaText::name(Variable variable) const {
  return is_local(variable) ? counter(slot(variable) - max_parameters)
                            : schema_->parameters[slot(variable)];
}

Linear FormulaText::as_written(const Linear& expression) const {
  Linear replaced = rewrite(expression, replaced_);
  return replaced != expression && (chosen_ >> occurrences_++ % 64 & 1U) != 0 ? replaced
                                                                              : expression;
}

std::string FormulaText::linear(const Linear& expression) const {
  return SumText().plus(as_written(expression), [&](Variable v) { return name(v); });
}

std::string FormulaText::indices(const Atom& atom) const {
  const std::string text = join(atom.indices, ",", [&](const Linear& e) { return linear(e); });
  return text.empty() ? "" : text.size() == 1 ? "_" + text : "_{" + text + "}";
}

std::string FormulaText::atom(const Atom& atom) const {
  const Symbol& symbol = (*schema_)[atom.symbol];
  return is_built_in(symbol) ? reference({atom}) : symbol.spelling + indices(atom);
}

std::string FormulaText::reference(const Literal& literal) const {
  return (literal.negative ? "~#" : "#") + std::to_string(number(literal.atom.symbol)) +
         indices(literal.atom);
}

std::string FormulaText::term(const Term& term, bool boolean) const {
  if (boolean && term.summands.empty() && term.offset.is_constant()) {
    return term.offset.constant == 0 ? "false" : "true";
  }
  SumText sum(" ", "*");
  for (const auto& [application, coefficient] : term.summands) {
    const auto& domain = profile_of(*schema_, application.head).domain;
    const auto quotient = by_number_ ? std::nullopt : quotient_of(*schema_, application.head);
    std::string text = quotient ? "((" + this->term(quotient->first) + ") / " +
                                      std::to_string(quotient->second) + ")"
                                : atom(application.head);
    for (std::size_t j = 0; j < domain.size(); ++j) {
      text += (j == 0 ? "(" : ", ") + this->term(application.arguments[j], domain[j] == "Bool");
    }
    sum.add(coefficient, domain.empty() ? text : text + ")");
  }
  return sum.plus(as_written(term.offset), [&](Variable v) { return name(v); });
}

std::string FormulaText::inequality(const Term& term, bool negative) const {
  Term left = positive_part(term);
  Term right = left;
  add_multiple(right, -1, term);
  if (sort_of(*schema_, left) == "Bool" && right == Term{{}, 1}) {
    return (negative ? "~" : "") + this->term(left);
  }
  if (left.summands.empty() && (!right.summands.empty() || left.offset.is_constant())) {
    return in_order({this->term(right), negative ? " > " : " <= ", this->term(left)});
  }
  return in_order({this->term(left), negative ? " < " : " >= ", this->term(right)});
}

std::string FormulaText::equality(const Term& left, const Term& right, bool negative) const {
  const bool boolean = sort_of(*schema_, left) == "Bool" || sort_of(*schema_, right) == "Bool";
  const bool swapped = left.summands.empty();
  return in_order({term(swapped ? right : left, boolean), negative ? " != " : " = ",
                   term(swapped ? left : right, boolean)});
}

std::string FormulaText::every(std::size_t j, const Linear& low, const Linear& high) const {
  return in_order({"/\\", counter(j), "=", linear(low), "..", linear(high), " "});
}

std::string FormulaText::junction(const Clause& operands, bool disjunction,
                                  std::size_t scope) const {
  std::string text;
  for (const Literal& each : operands) {
    text += text.empty() ? "" : disjunction ? " \\/ " : " /\\ ";
    text += operand(disjunction ? ~each : each, scope);
    if (text.size() > max_formula_text) {
      throw LimitReached("written out, the formula is past the limit of 1 MB");
    }
  }
  return !text.empty() ? text : disjunction ? "false" : "true";
}

std::string FormulaText::formula(const Literal& literal, std::size_t scope) const {
  const auto& [self, negative] = literal;
  const Meaning& meaning = (*schema_)[self.symbol].meaning;
  if (is_iteration(*schema_, literal)) {
    const Literal body = body_of(*schema_, literal, local(scope));
    const std::string range = every(scope, low_of(*schema_, literal), self.indices.back());
    return negative ? "\\/" + range.substr(2) + operand(~body, scope + 1)
                    : range + operand(body, scope + 1);
  }
  if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
    return inequality({{}, instantiate(comparison->condition, self.indices)}, negative);
  }
  if (const auto* bound = std::get_if<Inequality>(&meaning)) {
    return inequality(instantiate(bound->term, self.indices), negative);
  }
  if (const auto* sides = std::get_if<Equality>(&meaning)) {
    return equality(instantiate(sides->left, self.indices), instantiate(sides->right, self.indices),
                    negative);
  }
  if (const std::optional<Integer> period = period_of((*schema_)[self.symbol])) {
    return "(" + linear(self.indices[0]) + ") % " + std::to_string(*period) +
           (negative ? " != 0" : " = 0");
  }
  if (!(*schema_)[self.symbol].spelling.empty()) {
    return (negative ? "~" : "") + atom(self);
  }
  const Clause parts = operands_of(*schema_, self);
  if (std::holds_alternative<Xor>(meaning)) {
    return in_order({junction({parts[0]}, false, scope), negative ? " <-> " : " (+) ",
                     junction({parts[1]}, false, scope)});
  }
  return junction(parts, negative, scope);
}

std::string FormulaText::operand(const Literal& literal, std::size_t scope) const {
  const std::string text = formula(literal, scope);
  const bool tight = text.find(' ') == std::string::npos || is_iteration(*schema_, literal);
  return tight ? text : "(" + text + ")";
}

}  // namespace stabcert
