#include "prover/output/notation.hpp"

#include <algorithm>

#include "prover/base/equations.hpp"
#include "prover/base/sum_text.hpp"
#include "prover/output/terms.hpp"

namespace stabcert {
namespace {

// One side of term ≥ 0, without the constant: of a - 2b + 1, a for the sign 1 and 2b for -1.
Term side(const Term& term, Integer sign) {
  Term result;
  add_multiple(result, sign, term);
  result.offset.constant = 0;
  return positive_part(std::move(result));
}

}  // namespace

std::string number_text(const Rational& value) {
  return std::to_string(value.numerator) +
         (value.denominator == 1 ? "" : "/" + std::to_string(value.denominator));
}

std::string arguments_text(const Cell& cell) {
  return cell.arguments.empty() ? "" : "(" + join(cell.arguments, ",", number_text) + ")";
}

bool is_theory_atom(const Symbol& symbol) {
  return means<Inequality, Equality>(symbol);
}

bool is_name(const Symbol& symbol) {
  return !means<Inequality, Equality, Proposition, Declared>(symbol);
}

bool is_compound(const Schema& schema, SymbolId id) {
  return id != SymbolId{} && means<Conjunction, Xor, Iteration>(schema[id]);
}

Clause complements(Clause literals) {
  for (Literal& literal : literals) {
    literal.negative = !literal.negative;
  }
  return literals;
}

Clause clause_with(const Clause& clause, std::span<const Linear> arguments) {
  return mapped(clause, [&](const Literal& literal) { return instantiate(literal, arguments); });
}

bool is_truth_valued(const Symbol& symbol) {
  const auto* declared = std::get_if<Declared>(&symbol.meaning);
  return declared == nullptr || declared->range == "Bool";
}

bool is_truth_of_bool(const Schema& schema, const Term& term) {
  return term.summands.size() == 1 && term.summands[0].coefficient == 1 && term.offset == -1 &&
         is_truth_valued(schema[term.summands[0].application.head.symbol]);
}

std::array<std::pair<Literal, Literal>, 2> defining_rules(const Schema& schema, SymbolId id) {
  const auto rule = [&](const Linear& index, const Literal& body) {
    std::vector<Linear> at = locals(schema[id].arity);
    at[0] = index;
    return std::pair(Literal{{id, at}}, instantiate(body, at));
  };
  const auto& [base, step] = std::get<Recursion>(schema[id].meaning);
  return {rule(0, base), rule(Linear(local(0)) + 1, step)};
}

Linear Notation::instance(const Linear& expression, std::span<const Linear> indices) const {
  Linear result = instantiate(expression, indices);
  for (const auto& [variable, coefficient] : expression.monomials) {
    if (!is_local(variable)) {
      add_multiple(result, coefficient, rewrite(variable, equations_) - variable);
    }
  }
  return result;
}

Literal Notation::instance(Literal literal, std::span<const Linear> indices) const {
  for (Linear& index : literal.atom.indices) {
    index = instance(index, indices);
  }
  return literal;
}

Term Notation::instance(const Term& term, std::span<const Linear> indices) const {
  return map_indices(term, [&](const Linear& expression) { return instance(expression, indices); });
}

Term Notation::bounded(const Atom& atom) const {
  const Meaning& meaning = (*schema_)[atom.symbol].meaning;
  const auto* comparison = std::get_if<Comparison>(&meaning);
  return comparison != nullptr ? Term{{}, instance(comparison->condition, atom.indices)}
                               : instance(std::get<Inequality>(meaning).term, atom.indices);
}

Math Notation::variable(Variable variable) const {
  const auto& parameters = schema_->parameters;
  if (!is_local(variable)) {
    return word(parameters[slot(variable)]);
  }
  const auto is_taken = [&](const std::string& name) {
    return std::ranges::find(parameters, name) != parameters.end() ||
           schema_->by_spelling.contains({name, 0});
  };
  // The arguments of a symbol are numbered up from local(0), and the counters of iterations down
  // from `counter`. A variable is of the kind whose start is nearer.
  const std::size_t position = slot(variable) - max_parameters;
  const std::size_t depth = slot(counter) - slot(variable);
  const bool k_is_width =
      spellings_ != nullptr && !spellings_->empty() && std::ranges::count(parameters, "k") != 0;
  const std::string last = k_is_width ? "j" : "k";  // as in a translation from SMT-LIB
  std::string name = depth == 0 ? "i" : last;
  if (depth > 0 && depth < position) {
    std::vector<std::string> letters{"j", "u", "v", "w", "r", "s", "t"};
    std::erase_if(letters, [&](const std::string& letter) {
      const auto next = schema_->by_spelling.lower_bound({letter, 0});
      return is_taken(letter) || letter == last ||
             (next != schema_->by_spelling.end() && next->first.first == letter);
    });
    name = depth <= letters.size() ? letters[depth - 1] : "j" + std::to_string(depth);
  } else if (depth > 0 && position + 1 != arity_) {
    std::vector<std::string> letters{"m", "l", "h", "g"};
    std::erase_if(letters, is_taken);
    const std::size_t other = arity_ > 0 && position >= arity_ ? position - 1 : position;
    name = other < letters.size() ? letters[other] : "m" + std::to_string(other);
  }
  while (is_taken(name)) {
    name += '\'';
  }
  return word(name);
}

Math Notation::linear(const Linear& expression) const {
  return SumText().plus(expression, [this](Variable name) { return variable(name); });
}

Math Notation::equation(const Linear& left, const Linear& right) const {
  return linear(left) + " = " + linear(right);
}

Math Notation::indices(std::span<const Linear> expressions) const {
  const auto text = [this](const Linear& each) { return linear(each); };
  return expressions.empty() ? "" : subscript(join(expressions, ",", text));
}

std::pair<Math, Literal> Notation::iteration(const Literal& name, std::size_t depth) const {
  const auto& [low, body] = std::get<Iteration>((*schema_)[name.atom.symbol].meaning);
  std::vector<Linear> inner = name.atom.indices;
  inner.back() = static_cast<Variable>(slot(counter) - depth);
  const Math range = linear(inner.back()) + "=" + linear(instance(low, inner)) + ".." +
                     linear(name.atom.indices.back());
  return {(name.negative ? "⋁" : "⋀") + subscript(range),
          instance(name.negative ? ~body : body, inner)};
}

Math Notation::atom(const Atom& atom) const {
  const Symbol& symbol = (*schema_)[atom.symbol];
  if (spellings_ != nullptr && spellings_->contains(symbol.spelling)) {
    const auto& [text, shift] = spellings_->at(symbol.spelling);
    std::vector<Linear> shifted = atom.indices;
    if (!shifted.empty()) {
      shifted.back() = shifted.back() + shift;
    }
    return text + indices(shifted);
  }
  if (!is_name(symbol)) {
    return word(symbol.spelling) + indices(atom.indices);
  }
  if (mentioned_ != nullptr) {
    mentioned_->insert(atom.symbol);
  }
  const std::string id = std::to_string(number(atom.symbol));
  return link_to("name" + id, symbol.spelling.empty() ? "#" + id : word(symbol.spelling)) +
         indices(atom.indices);
}

Math Notation::term(const Term& term) const {
  SumText sum(" ");
  for (const auto& [application, coefficient] : term.summands) {
    // A named quotient is written out. A term with many cases keeps its name.
    if (const auto named = schema_->named_terms.find(application.head.symbol);
        named != schema_->named_terms.end() && named->second.value.cases.size() == 1) {
      const auto& [cases, denominator, sort] = named->second.value;
      const Math dividend = this->term(instance(cases[0].numerator, application.head.indices));
      sum.add(coefficient, "(" + bracketed(dividend) + " / " + std::to_string(denominator) + ")");
      continue;
    }
    const Math arguments =
        join(application.arguments, ", ", [this](const Term& each) { return this->term(each); });
    sum.add(coefficient, atom(application.head) + (arguments.empty() ? "" : "(" + arguments + ")"));
  }
  return sum.plus(term.offset, [this](Variable name) { return variable(name); });
}

Math Notation::inequality(const Term& term, bool negative) const {
  if (is_truth_of_bool(*schema_, term)) {
    return (negative ? "¬" : "") + this->term(side(term, 1));
  }
  const Term greater = side(term, 1);
  Term less = side(term, -1);
  if (greater == Term{}) {
    return this->term(less) + (negative ? " > " : " ≤ ") + std::to_string(term.offset.constant);
  }
  less.offset.constant = -term.offset.constant;
  return this->term(greater) + (negative ? " < " : " ≥ ") + this->term(less);
}

// The conditions n - 2m ≥ 0 and 2m - n ≥ 0 are written as one equation, n = 2m.
Math Notation::guard(const Guard& conditions) const {
  std::vector<Math> pieces;
  for (const Linear& each : conditions) {
    const Term whole{{}, each};
    if (each.is_constant() || std::ranges::find(conditions, 0 - each) == conditions.end()) {
      pieces.push_back(inequality(whole, false));
    } else if (each.monomials.front().coefficient > 0) {
      const Term left = side(whole, 1);
      pieces.push_back(term(left) + " = " + term({{}, left.offset - each}));
    }
  }
  return join(pieces, ", ");
}

Math Notation::literal(const Literal& literal) const {
  const std::vector<Linear>& at = literal.atom.indices;
  const Symbol& symbol = (*schema_)[literal.atom.symbol];
  if (literal.atom.symbol == SymbolId{}) {
    return literal.negative ? "⊥" : "⊤";
  }
  // For a person, multiple_of_3 at k is k % 3 = 0. Beside clauses, where nothing is respelt, it is
  // a name like any other.
  if (const auto period = period_of(symbol); period && spellings_ != nullptr) {
    const bool is_sum = at[0].monomials.size() + (at[0].constant != 0 ? 1 : 0) > 1;
    return (is_sum ? "(" + linear(at[0]) + ")" : linear(at[0])) + " % " + std::to_string(*period) +
           (literal.negative ? " ≠ 0" : " = 0");
  }
  if (means<Comparison, Inequality>(symbol)) {
    return inequality(bounded(literal.atom), literal.negative);
  }
  if (const auto* equality = std::get_if<Equality>(&symbol.meaning)) {
    Term left = instance(equality->left, at);
    Term right = instance(equality->right, at);
    const auto is_bare = [](const Term& side) {
      return side.summands.size() == 1 && side.offset == 0;
    };
    if (left.summands.empty() || (is_bare(right) && !is_bare(left))) {
      std::swap(left, right);
    }
    return term(left) + (literal.negative ? " ≠ " : " = ") + term(right);
  }
  return (literal.negative ? "¬" : "") + atom(literal.atom);
}

Math Notation::clause(const Clause& clause) const {
  return disjunction(mapped(clause, [this](const Literal& each) { return literal(each); }));
}

Math Notation::cell(const Cell& cell, const Rational& value) const {
  const Math name =
      atom({cell.symbol, {cell.indices.begin(), cell.indices.end()}}) + arguments_text(cell);
  if (is_truth_valued((*schema_)[cell.symbol])) {
    return (value.numerator == 0 ? "¬" : "") + name;
  }
  return name + " = " + number_text(value);
}

Math disjunction(std::span<const Math> operands) {
  return operands.empty() ? "⊥" : join(operands, " ∨ ");
}

Math bracketed(const Math& text) {
  return text.find(' ') == Math::npos ? text : "(" + text + ")";
}

Math bracketed_disjunction(std::span<const Math> operands) {
  return bracketed(disjunction(operands));
}

std::string atom_word(const Schema& schema, SymbolId symbol, std::span<const Integer> indices) {
  const std::string& spelling = schema[symbol].spelling;
  std::string result = spelling.empty() ? "#" + std::to_string(number(symbol)) : spelling;
  for (const Integer index : indices) {
    result += "_" + std::to_string(index);
  }
  return result;
}

std::string parameter_text(const Schema& schema, std::span<const Integer> values) {
  std::vector<std::string> pieces;
  for (std::size_t j = 0; j < values.size(); ++j) {
    pieces.push_back(schema.parameters[j] + " = " + std::to_string(values[j]));
  }
  return join(pieces, ", ");
}

std::vector<std::string> model_words(const Schema& schema, const Model& model) {
  std::vector<std::string> words;
  for (const auto& [cell, value] : model.values) {
    // A single index has no braces even if it is negative, unlike in Notation::cell.
    const auto index = [](Integer each) { return std::to_string(each); };
    const std::string name =
        (cell.indices.size() > 1
             ? schema[cell.symbol].spelling + "_{" + join(cell.indices, ",", index) + "}"
             : atom_word(schema, cell.symbol, cell.indices)) +
        arguments_text(cell);
    words.push_back(is_truth_valued(schema[cell.symbol]) ? (value.numerator == 0 ? "~" : "") + name
                                                         : name + "=" + number_text(value));
  }
  return words;
}

}  // namespace stabcert
