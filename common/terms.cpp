#include "common/terms.hpp"

#include <algorithm>

#include "common/names.hpp"

namespace stabcert {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t max_summands = 10'000;  // each is inserted in order

bool is_numeric(const Sort& sort) {
  return is_interpreted(sort) && sort != "Bool";
}

// Whole numbers may stand where reals are wanted.
bool fits(const Sort& given, const Sort& wanted) {
  return given == wanted || (is_numeric(given) && is_numeric(wanted) && given != "Real");
}

Binding meaning_of(std::string_view name, const Scope& scope) {
  const auto found = scope.find(name);
  return found == scope.end() ? Binding{name, {}} : found->second;
}

// Overflow is found where there is no place to name.
template <typename Value>
void add_at(Place place, Value& sum, Integer factor, const Value& other) {
  try {
    add_multiple(sum, factor, other);
  } catch (const Error& error) {
    throw Error(error.what(), place);
  }
}

}  // namespace

bool is_bare_name(const Expression& expression) {
  return expression.kind == Kind::symbol && expression.indices.empty() && !expression.called;
}

std::string quoted(std::string_view name) {
  return "`" + std::string(name.substr(0, 40)) + "`";
}

void check_count(const Expression& expression, std::size_t count) {
  if (expression.operands.size() != count) {
    throw Error(quoted(expression.name) + " takes " + std::to_string(count) + " argument" +
                    (count == 1 ? "" : "s") + ", not " + std::to_string(expression.operands.size()),
                expression.place);
  }
}

// A declared symbol may be used with an index and without, as two symbols.
void Terms::declare(const Var& var) {
  const Declared profile{{var.sorts.begin(), var.sorts.end() - 1}, Sort(var.sorts.back())};
  for (const Expression& name : var.names) {
    if (is_declared(name.name)) {
      throw Error(quoted(name.name) + " is declared twice", name.place);
    }
    add_symbol(schema_, {std::string(name.name), 0, profile, name.place});
    add_symbol(schema_, {std::string(name.name), 1, profile, name.place});
  }
}

bool Terms::is_declared(std::string_view name) const {
  const auto found = schema_.by_spelling.find({std::string(name), 0});
  return found != schema_.by_spelling.end() &&
         std::holds_alternative<Declared>(schema_[found->second].meaning);
}

bool Terms::applies_declared(const Expression& expression, const Scope& scope) const {
  if (expression.kind == Kind::reference) {
    const auto id = static_cast<std::size_t>(expression.value);
    return id < schema_.symbols.size() &&
           std::holds_alternative<Declared>(schema_.symbols[id].meaning);
  }
  const Binding binding = meaning_of(expression.name, scope);
  return expression.kind == Kind::symbol && is_declared(binding.symbol) &&
         !(binding.value && is_bare_name(expression));
}

Linear Terms::variable(const Expression& expression, const Scope& scope) {
  const Binding binding = meaning_of(expression.name, scope);
  if (binding.value) {
    return *binding.value;
  }
  if (is_declared(binding.symbol)) {
    throw Error(quoted(binding.symbol) + " is a declared symbol and cannot stand in an index",
                expression.place);
  }
  auto& known = schema_.parameters;
  const auto position = std::ranges::find(known, binding.symbol) - known.begin();
  if (position == std::ssize(known)) {
    if (further_) {
      throw Error(quoted(binding.symbol) + " is not a parameter of the schema", expression.place);
    }
    if (known.size() == max_parameters) {
      throw LimitReached("more parameters than the limit of " + std::to_string(max_parameters),
                         expression.place);
    }
    known.emplace_back(binding.symbol);
  }
  return parameter(static_cast<std::size_t>(position));
}

Linear Terms::linear(const Expression& expression, const Scope& scope) {
  ++count_;
  if (expression.kind == Kind::number) {
    return expression.value;
  }
  if (is_bare_name(expression)) {
    return variable(expression, scope);
  }
  if (expression.kind != Kind::sum && expression.kind != Kind::multiple) {
    throw Error("expected a name or a linear expression", expression.place);
  }
  Linear result;
  for (const Expression& operand : expression.operands) {
    const Integer factor = expression.kind == Kind::sum ? 1 : expression.value;
    add_at(operand.place, result, factor, linear(operand, scope));
  }
  return result;
}

Binding Terms::argument(const Expression& expression, const Scope& scope) {
  ++count_;
  return is_bare_name(expression) ? meaning_of(expression.name, scope)
                                  : Binding{{}, linear(expression, scope)};
}

Atom Terms::head(const Expression& expression, const Scope& scope) {
  Atom atom;
  for (const Expression& index : expression.indices) {
    atom.indices.push_back(linear(index, scope));
  }
  if (expression.kind == Kind::reference) {
    const auto id = static_cast<std::size_t>(expression.value);
    if (!further_) {
      throw Error("`#` is not of this language; hint: a comment starts with `//`",
                  expression.place);
    }
    if (id >= schema_.symbols.size() || schema_.symbols[id].arity != atom.indices.size()) {
      throw Error("no symbol has this number and this many indices", expression.place);
    }
    atom.symbol = static_cast<SymbolId>(id);
    return atom;
  }
  const Binding binding = meaning_of(expression.name, scope);
  if (binding.symbol.empty() || (atom.indices.empty() && binding.value && !expression.called)) {
    throw Error(quoted(expression.name) + " is a number here, not a symbol", expression.place);
  }
  if (binding.names_macro && atom.indices.empty()) {
    throw Error("the macro " + quoted(binding.symbol) + " cannot be an argument", expression.place);
  }
  const std::string spelling(binding.symbol);
  const auto found = schema_.by_spelling.find({spelling, atom.indices.size()});
  atom.symbol =
      found != schema_.by_spelling.end()
          ? found->second
          : add_symbol(schema_, {spelling, atom.indices.size(), Proposition{}, expression.place});
  return atom;
}

Literal Terms::atom(const Expression& expression, const Scope& scope) {
  const bool compound = expression.kind == Kind::sum && expression.operands[0].open_index;
  const Expression& symbol = compound ? expression.operands[0] : expression;
  if (applies_declared(symbol, scope)) {
    auto [value, sort] = term(expression, scope);
    if (sort != "Bool") {
      throw Error("expected a formula, found a term of sort " + sort, expression.place);
    }
    value.offset = -1;
    return non_negative(schema_, value, expression.place);
  }
  if (symbol.kind != Kind::symbol && symbol.kind != Kind::reference) {
    throw Error(
        "expected a formula, found arithmetic; hint: negation is `~`, and an index can "
        "stand in braces",
        expression.place);
  }
  if (symbol.called) {
    throw Error(quoted(symbol.name) + " has arguments, but is no function and no earlier macro",
                symbol.place);
  }
  Atom result = head(symbol, scope);
  for (std::size_t j = 1; compound && j < expression.operands.size(); ++j) {
    add_at(expression.place, result.indices[0], 1, linear(expression.operands[j], scope));
  }
  return {result};
}

// A further formula may count with truth values, as the theory lemmas do.
void Terms::check_numeric(const Sort& sort, Place place) const {
  if (!(further_ ? is_interpreted(sort) : is_numeric(sort))) {
    throw Error("expected a number, found a term of sort " + sort, place);
  }
}

Terms::Sorted Terms::term(const Expression& expression, const Scope& scope) {
  ++count_;
  if (applies_declared(expression, scope)) {
    return application(expression, scope);
  }
  if (expression.kind == Kind::sum || expression.kind == Kind::multiple) {
    return sum(expression, scope);
  }
  if (expression.kind == Kind::constant) {
    return {{{}, expression.value}, "Bool"};
  }
  if (expression.kind == Kind::number || is_bare_name(expression)) {
    return {{{}, linear(expression, scope)}, "Int"};
  }
  throw Error(expression.kind == Kind::symbol ? quoted(expression.name) +
                                                    " has no sort; hint: declare it with `var`, or "
                                                    "relate propositions with `<->`"
                                              : "expected a term, found a formula",
              expression.place);
}

Terms::Sorted Terms::sum(const Expression& expression, const Scope& scope) {
  Sorted result{{}, "Int"};
  const Expression* previous = nullptr;  // the last factor before the summand
  for (const Expression& operand : expression.operands) {
    const Sorted part = term(operand, scope);
    check_numeric(part.sort, operand.place);
    if (operand.tight && previous != nullptr && previous->open_index && !previous->called &&
        part.term.summands.empty()) {
      const std::string name(previous->name);
      throw Error("an index such as `" + name + "_i+1` is ambiguous; write `" + name +
                      "_{i+1}` or `" + name + "_i + 1`",
                  previous->place);
    }
    add_at(operand.place, result.term, expression.kind == Kind::sum ? 1 : expression.value,
           part.term);
    if (result.term.summands.size() > max_summands) {
      throw LimitReached(
          "a sum is past the limit of " + std::to_string(max_summands) + " different terms",
          operand.place);
    }
    result.sort = part.sort == "Real" ? part.sort : result.sort;
    for (previous = &operand; previous->kind == Kind::multiple;) {
      previous = &previous->operands.front();
    }
  }
  return result;
}

Terms::Sorted Terms::application(const Expression& expression, const Scope& scope) {
  Application result{head(expression, scope), {}};
  const Declared profile = std::get<Declared>(schema_[result.head.symbol].meaning);
  check_count(expression, profile.domain.size());
  for (std::size_t j = 0; j < profile.domain.size(); ++j) {
    Sorted argument = term(expression.operands[j], scope);
    if (!fits(argument.sort, profile.domain[j])) {
      throw Error(
          "expected a term of sort " + profile.domain[j] + ", found one of sort " + argument.sort,
          expression.operands[j].place);
    }
    result.arguments.push_back(std::move(argument.term));
  }
  return {{{{std::move(result), 1}}, {}}, profile.range};
}

Literal Terms::comparison(const Expression& expression, const Scope& scope) {
  const std::string_view relation = expression.name;
  Sorted left = term(expression.operands[0], scope);
  Sorted right = term(expression.operands[1], scope);
  if (relation == "=" || relation == "!=") {
    if (!fits(left.sort, right.sort) && !fits(right.sort, left.sort)) {
      throw Error("the sides have different sorts, " + left.sort + " and " + right.sort,
                  expression.place);
    }
    const Literal same =
        equal(schema_, left.term, right.term, left.sort, further_, expression.place);
    return relation == "=" ? same : ~same;
  }
  check_numeric(left.sort, expression.operands[0].place);
  check_numeric(right.sort, expression.operands[1].place);
  // a < b is ¬(a ≥ b), and a > b is ¬(b ≥ a).
  if (relation == "<=" || relation == ">") {
    std::swap(left, right);
  }
  add_at(expression.place, left.term, -1, right.term);
  const Literal at_least = non_negative(schema_, left.term, expression.place);
  return relation.ends_with('=') ? at_least : ~at_least;
}

}  // namespace stabcert
