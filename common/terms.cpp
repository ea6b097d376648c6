#include "common/terms.hpp"

#include <algorithm>
#include <array>

#include "common/names.hpp"

namespace stabcert {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t max_summands = 10'000;   // each is inserted in order
constexpr std::size_t max_copied = 2'000'000;  // terms, into cases and out of arguments
constexpr std::size_t name_cost = 4;           // in such terms, of a name that a division makes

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

// The term or formula that a macro was given, if the expression is that argument's name.
const Piecewise* given_term(const Expression& expression, const Scope& scope) {
  const auto found = is_bare_name(expression) ? scope.find(expression.name) : scope.end();
  return found != scope.end() && found->second.term ? &*found->second.term : nullptr;
}

// Overflow is found where there is no place to name.
template <typename Action>
auto located(Place place, const Action& action) {
  try {
    return action();
  } catch (const Error& error) {
    if (error.place().line > 0) {
      throw;
    }
    throw Error(error.what(), place);
  }
}

template <typename Value>
void add_at(Place place, Value& sum, Integer factor, const Value& other) {
  located(place, [&] { add_multiple(sum, factor, other); });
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

// The sorts of the declared symbol that the expression applies, if it does.
const Declared* Terms::profile_of(const Expression& expression, const Scope& scope) const {
  if (expression.kind == Kind::reference) {
    const auto id = static_cast<std::size_t>(expression.value);
    return id < schema_.symbols.size() ? std::get_if<Declared>(&schema_.symbols[id].meaning)
                                       : nullptr;
  }
  const auto bound = scope.find(expression.name);
  if (expression.kind != Kind::symbol ||
      (bound != scope.end() && bound->second.value && is_bare_name(expression))) {
    return nullptr;
  }
  const std::string spelling(bound == scope.end() ? expression.name : bound->second.symbol);
  const auto found = schema_.by_spelling.find({spelling, 0});
  return found == schema_.by_spelling.end()
             ? nullptr
             : std::get_if<Declared>(&schema_[found->second].meaning);
}

bool Terms::is_linear(const Expression& expression, const Scope& scope) const {
  if (expression.kind == Kind::sum || expression.kind == Kind::multiple) {
    return std::ranges::all_of(
        expression.operands, [&](const Expression& operand) { return is_linear(operand, scope); });
  }
  return expression.kind == Kind::number ||
         (is_bare_name(expression) && profile_of(expression, scope) == nullptr &&
          given_term(expression, scope) == nullptr);
}

bool Terms::is_term(const Expression& expression, const Scope& scope) const {
  const auto& operands = expression.operands;
  if (const Declared* profile = profile_of(expression, scope)) {
    return profile->range != "Bool";
  }
  if (const Piecewise* given = given_term(expression, scope)) {
    return given->sort != "Bool";
  }
  switch (expression.kind) {
    case Kind::symbol:
      return is_bare_name(expression) && meaning_of(expression.name, scope).value;
    case Kind::sum:  // unless it is p_i+1
      return !operands[0].open_index || profile_of(operands[0], scope) != nullptr;
    case Kind::choice:
      return is_term(operands[1], scope) || is_term(operands[2], scope);
    default:
      return expression.kind == Kind::number || expression.kind == Kind::multiple ||
             expression.kind == Kind::quotient || expression.kind == Kind::remainder;
  }
}

Linear Terms::variable(const Expression& expression, const Scope& scope) {
  const Binding binding = meaning_of(expression.name, scope);
  if (binding.value) {
    return *binding.value;
  }
  if (binding.term) {
    throw Error(quoted(expression.name) + " stands for a " +
                    (binding.term->sort == "Bool" ? "formula" : "term") +
                    " here, but an index or a bound is a linear expression",
                expression.place);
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
  if (expression.kind == Kind::quotient || expression.kind == Kind::remainder) {
    throw Error(
        "`/` and `%` cannot stand in an index or a bound; hint: compare, as in "
        "`/\\j=0..n (j = n/2 -> p_j)`",
        expression.place);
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
  if (given_term(expression, scope) != nullptr) {
    return {.term = term(expression, scope)};
  }
  if (is_bare_name(expression)) {
    return meaning_of(expression.name, scope);
  }
  if (is_linear(expression, scope)) {
    return {{}, linear(expression, scope)};
  }
  needs_version_2_ = true;
  return {.term = is_term(expression, scope) ? term(expression, scope)
                                             : truth_value(inner_formula(expression))};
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
    if (id >= std::min(schema_.symbols.size(), references_) ||
        schema_.symbols[id].arity != atom.indices.size()) {
      throw Error("no symbol has this number and this many indices", expression.place);
    }
    atom.symbol = static_cast<SymbolId>(id);
    return atom;
  }
  const Binding binding = meaning_of(expression.name, scope);
  if (binding.symbol.empty() || (atom.indices.empty() && binding.value && !expression.called)) {
    const std::string what = !binding.term                  ? "number"
                             : binding.term->sort == "Bool" ? "formula"
                                                            : "term";
    throw Error(quoted(expression.name) + " is a " + what + " here, not a symbol",
                expression.place);
  }
  const std::string spelling(binding.symbol);
  if (const auto found = schema_.by_spelling.find({spelling, atom.indices.size()});
      found != schema_.by_spelling.end()) {
    atom.symbol = found->second;
    return atom;
  }
  const Declared* profile = profile_of(expression, scope);
  atom.symbol = add_symbol(
      schema_, {spelling, atom.indices.size(),
                profile != nullptr ? Meaning(*profile) : Proposition{}, expression.place});
  return atom;
}

Literal Terms::atom(const Expression& expression, const Scope& scope) {
  const bool compound = expression.kind == Kind::sum && expression.operands[0].open_index;
  const Expression& symbol = compound ? expression.operands[0] : expression;
  if (profile_of(symbol, scope) != nullptr || given_term(expression, scope) != nullptr) {
    std::array sides{term(expression, scope), plain({{}, 1}, "Bool")};
    if (sides[0].sort != "Bool") {
      throw Error("expected a formula, found a term of sort " + sides[0].sort, expression.place);
    }
    return compare(sides, ">=", expression.place);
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

// Cases and the arguments of macros copy terms, which could square the size of the text, or worse.
void Terms::count_copies(const Term& term, Place place, std::size_t depth) {
  copied_ += 1 + term.summands.size();
  if (copied_ > max_copied || depth > max_nesting) {
    throw LimitReached("with choices and macros expanded, the terms are past the limit of " +
                           (depth > max_nesting ? std::to_string(max_nesting) + " on nesting"
                                                : std::to_string(max_copied) + " on their size"),
                       place);
  }
  for (const Summand& summand : term.summands) {
    for (const Term& argument : summand.application.arguments) {
      count_copies(argument, place, depth + 1);
    }
  }
}

std::vector<Combination> Terms::combine(std::span<Piecewise> terms, Place place) {
  std::vector<Combination> ways = combinations(schema_, terms, place);
  for (std::size_t j = 1; j < ways.size(); ++j) {
    for (const Term* numerator : ways[j].numerators) {
      count_copies(*numerator, place);
    }
  }
  return ways;
}

Literal Terms::inner_formula(const Expression& expression) {
  if (!formula_) {
    throw Error("expected a term, found a formula", expression.place);
  }
  if (depth_ > max_nesting) {
    throw LimitReached(
        "with macros expanded, nesting past the limit of " + std::to_string(max_nesting),
        expression.place);
  }
  return formula_(expression);
}

Piecewise Terms::term(const Expression& expression, const Scope& scope) {
  ++count_;
  ++depth_;
  Piecewise result = located(expression.place, [&] { return by_kind(expression, scope); });
  --depth_;
  // Each further case has brought names of its own, which cost far more than its few characters.
  for (std::size_t j = 2; j < result.cases.size(); ++j) {
    count_copies(result.cases[j].numerator, expression.place);
  }
  return result;
}

Piecewise Terms::by_kind(const Expression& expression, const Scope& scope) {
  if (profile_of(expression, scope) != nullptr) {
    return application(expression, scope);
  }
  if (const Piecewise* given = given_term(expression, scope)) {
    for (const TermCase& each : given->cases) {
      count_copies(each.numerator, expression.place);
    }
    return *given;
  }
  if (expression.kind == Kind::number || is_bare_name(expression)) {
    return plain({{}, linear(expression, scope)}, "Int");
  }
  switch (expression.kind) {
    case Kind::constant:
      return plain({{}, expression.value}, "Bool");
    case Kind::sum:
    case Kind::multiple:
      return sum(expression, scope);
    case Kind::choice:
      return choice(expression, scope);
    case Kind::quotient:
    case Kind::remainder:
      return division(expression, scope);
    case Kind::symbol:
      throw Error(
          quoted(expression.name) +
              " has no sort; hint: declare it with `var`, or relate propositions with `<->`",
          expression.place);
    default:
      throw Error("expected a term, found a formula", expression.place);
  }
}

Piecewise Terms::sum(const Expression& expression, const Scope& scope) {
  Piecewise result{{}, 1, "Int"};
  std::vector<Piecewise> parts;
  const Expression* previous = nullptr;  // the last factor before the summand
  for (const Expression& operand : expression.operands) {
    const Piecewise& part = parts.emplace_back(term(operand, scope));
    check_numeric(part.sort, operand.place);
    if (operand.tight && previous != nullptr && previous->open_index && !previous->called &&
        part.cases[0].numerator.summands.empty()) {
      const std::string name(previous->name);
      throw Error("an index such as `" + name + "_i+1` is ambiguous; write `" + name +
                      "_{i+1}` or `" + name + "_i + 1`",
                  previous->place);
    }
    result.sort = part.sort == "Real" ? part.sort : result.sort;
    for (previous = &operand; previous->kind == Kind::multiple;) {
      previous = &previous->operands.front();
    }
  }
  const std::vector<Combination> ways = combine(parts, expression.place);
  result.denominator = common_denominator(parts);
  for (const auto& [condition, numerators] : ways) {
    Term& total = result.cases.emplace_back(TermCase{condition, {}}).numerator;
    for (std::size_t j = 0; j < parts.size(); ++j) {
      const Place place = expression.operands[j].place;
      add_at(place, total, expression.kind == Kind::sum ? 1 : expression.value, *numerators[j]);
      if (total.summands.size() > max_summands) {
        throw LimitReached(
            "a sum is past the limit of " + std::to_string(max_summands) + " different terms",
            place);
      }
    }
  }
  return result;
}

Piecewise Terms::application(const Expression& expression, const Scope& scope) {
  const Atom function = head(expression, scope);
  const Declared profile = std::get<Declared>(schema_[function.symbol].meaning);
  check_count(expression, profile.domain.size());
  std::vector<Piecewise> arguments;
  for (const Expression& operand : expression.operands) {
    const Sort& wanted = profile.domain[arguments.size()];
    const bool is_formula = wanted == "Bool" && operand.kind != Kind::constant &&
                            profile_of(operand, scope) == nullptr && !is_term(operand, scope);
    needs_version_2_ = needs_version_2_ || is_formula;
    Piecewise& argument = arguments.emplace_back(is_formula ? truth_value(inner_formula(operand))
                                                            : term(operand, scope));
    if (!fits(argument.sort, wanted)) {
      throw Error("expected a term of sort " + wanted + ", found one of sort " + argument.sort,
                  operand.place);
    }
    if (argument.denominator > 1) {
      argument = plain(named_term(schema_, argument, operand.place), argument.sort);
    }
  }
  Piecewise result{{}, 1, profile.range};
  for (const auto& [condition, numerators] : combine(arguments, expression.place)) {
    Term& value = result.cases.emplace_back(TermCase{condition, {}}).numerator;
    Application& applied = value.summands.emplace_back(Summand{{function, {}}, 1}).application;
    for (const Term* numerator : numerators) {
      applied.arguments.push_back(*numerator);
    }
  }
  return result;
}

Piecewise Terms::choice(const Expression& expression, const Scope& scope) {
  const Literal condition = inner_formula(expression.operands[0]);
  std::array branches{term(expression.operands[1], scope), term(expression.operands[2], scope)};
  const Sort& one = branches[0].sort;
  const Sort& other = branches[1].sort;
  if (!fits(one, other) && !fits(other, one)) {
    throw Error("the branches have different sorts, " + one + " and " + other, expression.place);
  }
  const Sort sort = !is_numeric(one) || one == "Real" ? one : other == "Real" ? other : "Int";
  return chosen(schema_, condition, branches, sort, expression.place);
}

Piecewise Terms::division(const Expression& expression, const Scope& scope) {
  Piecewise dividend = term(expression.operands[0], scope);
  check_numeric(dividend.sort, expression.operands[0].place);
  if (dividend.sort == "Real") {
    throw Error("`/` and `%` take an integer, not a Real; hint: for `y = x/2`, write `2*y = x`",
                expression.place);
  }
  const Expression& by = expression.operands[1];
  const std::optional<Linear> divisor =
      is_linear(by, scope) ? std::optional(linear(by, scope)) : std::nullopt;
  if (!divisor || !divisor->is_constant() || divisor->constant <= 0) {
    const std::string what = !divisor || !divisor->is_constant() ? "something that varies"
                             : divisor->constant == 0            ? "zero"
                                                                 : "a negative number";
    throw Error("division by " + what + "; the divisor must be a positive number", by.place);
  }
  const std::size_t symbols = schema_.symbols.size();
  Piecewise result = (expression.kind == Kind::quotient ? quotient_of : remainder_of)(
      schema_, std::move(dividend), divisor->constant, expression.place);
  copied_ += name_cost * (schema_.symbols.size() - symbols);
  return result;
}

// In some combination of their cases, the sides are related by `=`, `>=` or `<=`.
Literal Terms::compare(std::span<Piecewise, 2> sides, std::string_view relation, Place place) {
  const std::vector<Combination> ways = combine(sides, place);
  common_denominator(sides);
  std::vector<Literal> alternatives;
  for (const auto& [condition, numerators] : ways) {
    Term left = *numerators[relation == "<=" ? 1 : 0];
    const Term& right = *numerators[relation == "<=" ? 0 : 1];
    if (relation != "=") {
      add_multiple(left, -1, right);
    }
    const Literal related = relation == "=" ? equal(schema_, std::move(left), right, sides[0].sort,
                                                    further_ && ways.size() == 1, place)
                                            : non_negative(schema_, std::move(left), place);
    alternatives.push_back(conjunction(schema_, {condition, related}, place));
  }
  return disjunction(schema_, std::move(alternatives), place);
}

Literal Terms::comparison(const Expression& expression, const Scope& scope) {
  const std::string_view written = expression.name;
  std::array sides{term(expression.operands[0], scope), term(expression.operands[1], scope)};
  const Sort& left = sides[0].sort;
  const Sort& right = sides[1].sort;
  if (written != "=" && written != "!=") {
    check_numeric(left, expression.operands[0].place);
    check_numeric(right, expression.operands[1].place);
  } else if (!fits(left, right) && !fits(right, left)) {
    throw Error("the sides have different sorts, " + left + " and " + right, expression.place);
  }
  // a != b is ¬(a = b), a < b is ¬(a ≥ b), and a > b is ¬(a ≤ b).
  const std::string_view relation = written == "!="  ? "="
                                    : written == "<" ? ">="
                                    : written == ">" ? "<="
                                                     : written;
  const Literal related =
      located(expression.place, [&] { return compare(sides, relation, expression.place); });
  return relation == written ? related : ~related;
}

}  // namespace stabcert
