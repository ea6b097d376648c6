// A schema, as a table of symbols. The user's symbols are free; every compound subformula is a
// *name*: a symbol whose indices are the counters free in it, and whose meaning is given in terms
// of other symbols. So a formula is a literal, and equal subformulas are one symbol.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "common/linear.hpp"

namespace stabcert {

enum class SymbolId : std::uint32_t {};
enum class AxiomId : std::uint32_t {};

// The position in its table of whatever a typed number stands for.
template <typename Id>
constexpr std::size_t number(Id id) {
  return static_cast<std::size_t>(id);
}

struct Atom {
  SymbolId symbol{};
  std::vector<Linear> indices;
  auto operator<=>(const Atom&) const = default;
};

struct Literal {
  Atom atom;
  bool negative = false;
  auto operator<=>(const Literal&) const = default;
};

inline Literal operator~(Literal literal) {
  literal.negative = !literal.negative;
  return literal;
}

using Clause = std::vector<Literal>;

// Symbol 0 is the empty conjunction.
inline Literal truth(bool value) {
  return {{}, !value};
}

// "Bool", "Nat", "Int", "Real", or the name of an uninterpreted sort. All values are numbers:
// false and true are 0 and 1, and the elements of an uninterpreted sort are numbered.
using Sort = std::string;

inline bool is_interpreted(const Sort& sort) {
  return sort == "Bool" || sort == "Nat" || sort == "Int" || sort == "Real";
}

struct Summand;

// offset + Σ summands
struct Term {
  std::vector<Summand> summands;  // sorted, no application twice, no coefficient 0
  Linear offset;
  std::strong_ordering operator<=>(const Term& other) const;
  bool operator==(const Term& other) const;
};

// f_i(arguments), for a declared symbol f.
struct Application {
  Atom head;
  std::vector<Term> arguments;
  auto operator<=>(const Application&) const = default;
};

struct Summand {
  Application application;
  Integer coefficient = 1;
  auto operator<=>(const Summand&) const = default;
};

struct TermCase {
  Literal condition;
  Term numerator;
  auto operator<=>(const TermCase&) const = default;
};

// A term with choices, quotients or remainders. The condition of exactly one case holds, and the
// value is its numerator / denominator, rounded down unless the sort is Real.
struct Piecewise {
  std::vector<TermCase> cases;
  Integer denominator = 1;
  Sort sort;
  auto operator<=>(const Piecewise&) const = default;
};

// A Declared symbol whose value no model may choose. Both parts are over the symbol's indices.
struct NamedTerm {
  Piecewise value;
  Literal law;  // says that the symbol has this value, and so is always true
};

// The meanings of symbols. Within one, local(j) is the symbol's index number j.

struct Proposition {
  auto operator<=>(const Proposition&) const = default;
};

struct Declared {
  std::vector<Sort> domain;
  Sort range;
  auto operator<=>(const Declared&) const = default;
};

// A disjunction is a negated conjunction.
struct Conjunction {
  std::vector<Literal> operands;
  auto operator<=>(const Conjunction&) const = default;
};

struct Xor {
  Literal left;
  Literal right;
  auto operator<=>(const Xor&) const = default;
};

// It(x.., k) is body(x.., j) for every j from low(x..) to k. A disjunctive iteration is a negated
// conjunctive one.
struct Iteration {
  Linear low;
  Literal body;
  auto operator<=>(const Iteration&) const = default;
};

// A defined symbol: v(0, x..) is base(x..), and v(k, x..) is step(k, x..) for k ≥ 1.
struct Recursion {
  Literal base;
  Literal step;
  auto operator<=>(const Recursion&) const = default;
};

// condition ≥ 0
struct Comparison {
  Linear condition;
  auto operator<=>(const Comparison&) const = default;
};

// term ≥ 0. The atom `b` of sort Bool is b - 1 ≥ 0.
struct Inequality {
  Term term;
  auto operator<=>(const Inequality&) const = default;
};

// In an interpreted sort, `bounds` is the equivalent left ≤ right ∧ right ≤ left.
struct Equality {
  Term left;
  Term right;
  std::optional<Literal> bounds;
  auto operator<=>(const Equality&) const = default;
};

using Meaning = std::variant<Proposition, Declared, Conjunction, Xor, Iteration, Recursion,
                             Comparison, Inequality, Equality>;

struct Symbol {
  std::string spelling;  // empty for a name that the user did not give
  std::size_t arity = 0;
  Meaning meaning;
  Place place;            // of its first occurrence
  std::size_t depth = 0;  // how deep the names in its meaning nest
  // The axioms that state its meaning. The variables of each are the symbol's indices, and the
  // first literal of each is the symbol itself.
  std::vector<AxiomId> definition;
};

// An axiom template: the clause holds for all values of local(0..arity-1) that meet the guard.
struct Axiom {
  std::size_t arity = 0;
  Guard guard;
  Clause clause;
};

// A formula that a certificate names but never asserts. It is written in the input language, where
// `#7_{k, m}` also stands for symbol 7 at those indices; counter j is local(j).
struct Further {
  std::vector<std::string> counters;
  std::string formula;
  int version = 1;  // of the format that it needs; add_further sets it
};

struct Schema {
  std::string text;                     // UTF-8
  std::vector<std::string> parameters;  // never empty: a schema without one has "n"
  std::vector<Symbol> symbols;
  Literal formula;
  // The clausal reading. Axiom 0 asserts `formula`. Axioms 1..assertions-1 say the same with its
  // outer conjunctions opened. The rest are definitions.
  std::vector<Axiom> axioms;
  std::size_t assertions = 0;
  std::vector<Further> further;

  std::map<std::pair<std::string, std::size_t>, SymbolId> by_spelling;  // and arity
  std::map<std::pair<Meaning, std::size_t>, SymbolId> by_meaning;       // and arity

  std::map<SymbolId, NamedTerm> named_terms;
  std::map<std::pair<Piecewise, std::size_t>, SymbolId> by_value;  // and arity
  int version = 1;  // of the format that the text needs

  const Symbol& operator[](SymbolId id) const { return symbols[number(id)]; }
  const Axiom& operator[](AxiomId id) const { return axioms[number(id)]; }
};

// How deep brackets, and the names of a schema's own text, may nest.
constexpr std::size_t max_nesting = 1000;

// Reads a schema from the bytes of a file. Throws Error, with the place.
Schema read_schema(std::string_view bytes);

// Names a further formula, adding the symbols and definitions that are new. References into the
// schema's tables do not survive the call.
Literal add_further(Schema& schema, Further further);

// The version of a certificate about the schema with its further formulas: 1 or 2.
int version_of(const Schema& schema);

// Whether two texts differ only in comments, layout, encoding and the spelling of connectives.
bool same_schema(std::string_view bytes, std::string_view other_bytes);

// The number of the parameter that `--n` sets: n, or else the first.
std::size_t main_parameter(const Schema& schema);

// The literals in terms of which a meaning is given.
std::vector<Literal> operands(const Meaning& meaning);

// The law of each named term in an inequality or an equality, over the same indices as the meaning.
std::vector<Literal> laws_of(const Schema& schema, const Meaning& meaning);

// sum += factor · other
void add_multiple(Term& sum, Integer factor, const Term& other);

Atom instantiate(const Atom& atom, std::span<const Linear> arguments);
Literal instantiate(const Literal& literal, std::span<const Linear> arguments);
Term instantiate(const Term& term, std::span<const Linear> arguments);

}  // namespace stabcert
