#include "common/schema.hpp"

#include <algorithm>
#include <tuple>

#include "common/elaborate.hpp"
#include "common/lexer.hpp"
#include "common/reading.hpp"
#include "common/unicode/source.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_text_megabytes = 16;

std::string text_of(std::string_view bytes) {
  if (bytes.size() > max_text_megabytes << 20U) {
    throw LimitReached("the schema is past the limit of " + std::to_string(max_text_megabytes) +
                       " MB");
  }
  return decode(bytes);
}

void collect_laws(const Schema& schema, const Term& term, std::vector<Literal>& laws) {
  for (const Summand& summand : term.summands) {
    const auto& [head, arguments] = summand.application;
    if (const auto named = schema.named_terms.find(head.symbol);
        named != schema.named_terms.end()) {
      laws.push_back(instantiate(named->second.law, head.indices));
    }
    for (const Term& argument : arguments) {
      collect_laws(schema, argument, laws);
    }
  }
}

}  // namespace

Schema read_schema(std::string_view bytes) {
  Schema schema;
  schema.text = text_of(bytes);
  elaborate(schema, parse(schema.text));
  read_assertions(schema);
  read_definitions(schema, 0);
  return schema;
}

Literal add_further(Schema& schema, Further further) {
  const std::size_t first = schema.symbols.size();
  Literal name = elaborate_further(schema, parse(text_of(further.formula)), further.counters,
                                   &further.version);
  read_definitions(schema, first);
  schema.further.push_back(std::move(further));
  return name;
}

int version_of(const Schema& schema) {
  int version = schema.version;
  for (const Further& further : schema.further) {
    version = std::max(version, further.version);
  }
  return version;
}

bool same_schema(std::string_view bytes, std::string_view other_bytes) {
  // Layout can change a meaning (`2n` is not `2 n`), so the formulas are compared too.
  const Schema one = read_schema(bytes);
  const Schema other = read_schema(other_bytes);
  const auto essence = [](const Symbol& s) { return std::tie(s.spelling, s.arity, s.meaning); };
  return std::ranges::equal(tokenise(one.text), tokenise(other.text), {}, &Token::text,
                            &Token::text) &&
         one.formula == other.formula && one.parameters == other.parameters &&
         one.by_value == other.by_value &&
         std::ranges::equal(one.symbols, other.symbols, {}, essence, essence);
}

std::size_t main_parameter(const Schema& schema) {
  const auto found = std::ranges::find(schema.parameters, "n");
  return static_cast<std::size_t>(found - schema.parameters.begin()) % schema.parameters.size();
}

std::vector<Literal> operands(const Meaning& meaning) {
  if (const auto* conjunction = std::get_if<Conjunction>(&meaning)) {
    return conjunction->operands;
  }
  if (const auto* exclusion = std::get_if<Xor>(&meaning)) {
    return {exclusion->left, exclusion->right};
  }
  if (const auto* iteration = std::get_if<Iteration>(&meaning)) {
    return {iteration->body};
  }
  if (const auto* recursion = std::get_if<Recursion>(&meaning)) {
    return {recursion->base, recursion->step};
  }
  if (const auto* equality = std::get_if<Equality>(&meaning); equality && equality->bounds) {
    return {*equality->bounds};
  }
  return {};
}

std::vector<Literal> laws_of(const Schema& schema, const Meaning& meaning) {
  std::vector<Literal> laws;
  if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
    collect_laws(schema, inequality->term, laws);
  } else if (const auto* equality = std::get_if<Equality>(&meaning)) {
    collect_laws(schema, equality->left, laws);
    collect_laws(schema, equality->right, laws);
  }
  return laws;
}

std::strong_ordering Term::operator<=>(const Term& other) const {
  return std::tie(summands, offset) <=> std::tie(other.summands, other.offset);
}

bool Term::operator==(const Term& other) const {
  return summands == other.summands && offset == other.offset;
}

void add_multiple(Term& sum, Integer factor, const Term& other) {
  add_multiple(sum.offset, factor, other.offset);
  for (const auto& [application, coefficient] : other.summands) {
    auto at = std::ranges::lower_bound(sum.summands, application, {}, &Summand::application);
    if (at == sum.summands.end() || at->application != application) {
      at = sum.summands.insert(at, {application, 0});
    }
    at->coefficient = add(at->coefficient, multiply(factor, coefficient));
    if (at->coefficient == 0) {
      sum.summands.erase(at);
    }
  }
}

Atom instantiate(const Atom& atom, std::span<const Linear> arguments) {
  Atom result{atom.symbol, {}};
  result.indices.reserve(atom.indices.size());
  for (const Linear& index : atom.indices) {
    result.indices.push_back(instantiate(index, arguments));
  }
  return result;
}

Literal instantiate(const Literal& literal, std::span<const Linear> arguments) {
  return {instantiate(literal.atom, arguments), literal.negative};
}

// Applications that were different can become one, so the sum is built anew.
Term instantiate(const Term& term, std::span<const Linear> arguments) {
  Term result{{}, instantiate(term.offset, arguments)};
  for (const auto& [application, coefficient] : term.summands) {
    Application instance{instantiate(application.head, arguments), {}};
    for (const Term& argument : application.arguments) {
      instance.arguments.push_back(instantiate(argument, arguments));
    }
    add_multiple(result, coefficient, {{{std::move(instance), 1}}, {}});
  }
  return result;
}

}  // namespace stabcert
