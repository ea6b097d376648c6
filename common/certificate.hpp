// What a certificate says, as data. Reading one establishes its shape only; checker/ decides
// whether it is true.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

enum class DeltaId : std::uint32_t {};

// The clauses of a rule are numbered: the premises of its symbol, then what each step yields.
enum class ClauseId : std::uint32_t {};

// A literal as a position in a table of atoms.
class Lit {
 public:
  Lit() = default;
  Lit(std::size_t atom, bool negative)
      : code_(static_cast<std::uint32_t>(2 * atom + (negative ? 1 : 0))) {}
  [[nodiscard]] std::size_t atom() const { return code_ / 2; }
  [[nodiscard]] bool negative() const { return code_ % 2 != 0; }
  [[nodiscard]] std::size_t code() const { return code_; }
  Lit operator~() const { return {atom(), !negative()}; }
  auto operator<=>(const Lit&) const = default;

 private:
  std::uint32_t code_ = 0;
};

// An axiom template at given values of its variables.
struct Instance {
  AxiomId axiom{};
  std::vector<Linear> arguments;
  auto operator<=>(const Instance&) const = default;
};

// The clause so far has ~pivot, and `clause` has the pivot.
struct Link {
  Lit pivot;
  ClauseId clause{};
};

struct Chain {
  ClauseId first{};
  std::vector<Link> links;
};

// Yields every conclusion of the callee. `given` has one clause for each of its premises.
struct Call {
  DeltaId callee{};
  std::vector<Linear> arguments;
  std::vector<ClauseId> given;
};

// p ∨ ¬p, with which a tableau splits on p.
struct Split {
  Lit literal;
};

// A hypothesis is a literal of an Inequality or a Comparison: t ≥ 0, or -t > 0 if it is negative.
// With a divisor d > 0 it is first rounded: it must be over integers, and d must divide every
// coefficient but the constant; then u > 0 becomes u - 1 ≥ 0, and d·u + c ≥ 0 becomes u + ⌊c/d⌋ ≥
// 0.
struct Row {
  Literal hypothesis;
  Integer coefficient = 1;  // positive
  Integer divisor = 0;
};

// Yields the negations of the hypotheses. Their weighted sum must be false even at the greatest
// value that the sorts allow it, where Nat and the parameters are at least 0 and Bool is 0 or 1.
struct Farkas {
  std::vector<Row> rows;
};

// Yields `conclusion` or the negation of a link; all are atoms of an Equality. A path is a list of
// links that leads from one term to another, each read in either direction.
struct Congruence {
  Atom conclusion;
  // false: one path, from the left side to the right. true: the sides apply the same function, and
  // there is one path for each argument.
  bool by_arguments = false;
  std::vector<std::vector<Atom>> paths;
};

using Step = std::variant<Instance, Chain, Call, Split, Farkas, Congruence>;

// An equation that the conditions on the way to a rule entail.
struct Equation {
  Variable variable{};
  Linear value;
};

struct Rule {
  // Applied one after the other to every index, so that p_k is p_0 in the case k = 0.
  std::vector<Equation> where;
  std::vector<Atom> atoms;  // the table of the steps' Lits
  std::vector<Step> steps;
  std::vector<ClauseId> results;  // a subset of each conclusion
};

struct Cases;

// Two cases: condition ≥ 0, and condition < 0.
struct Test {
  Linear condition;
  std::vector<Cases> cases;
};

// Case r is dividend = cases.size() · q + r, where the quotient q is the next unused local.
struct Division {
  Linear dividend;
  std::vector<Cases> cases;
};

// A case that the conditions on the way to it exclude.
struct Impossible {};

struct Cases {
  std::variant<Rule, Test, Division, Impossible> node;
};

// φ, or if it is open φ ∨ X, where the Δ-variable X takes the rest of the clause that is given.
struct Premise {
  Clause clause;
  bool open = false;
};

// A clause and the Δ-variables of some open premises. For ν, this is the value of μ.
struct Conclusion {
  Clause clause;
  std::vector<std::size_t> variables;
};

// Under the guard, the premises and the axioms derive the conclusions.
struct Contract {
  Guard guard;
  std::vector<Premise> premises;
  std::vector<Conclusion> conclusions;
};

struct DeltaSymbol {
  std::string name;  // for people; symbols are told apart by their numbers
  std::size_t arity = 0;
  Contract contract;
  // Falls at every call: the callee's is equal up to some position and less there, where the
  // caller's is at least 0. Missing positions are 0.
  std::vector<Linear> measure;
  Cases cases;
};

enum class Construction : std::uint8_t { lemma, general, global };

// A 𝒟-system. Symbol 0 is the entry: from no premise, under no guard, it derives the empty clause.
struct Refutation {
  Construction construction = Construction::lemma;
  std::vector<DeltaSymbol> symbols;
};

// How many clauses a step yields. Its callee, if it has one, must exist.
inline std::size_t yields(const Refutation& refutation, const Step& step) {
  const Call* call = std::get_if<Call>(&step);
  return call == nullptr ? 1 : refutation.symbols[number(call->callee)].contract.conclusions.size();
}

// In lowest terms, with a positive denominator.
struct Rational {
  Integer numerator = 0;
  Integer denominator = 1;
  auto operator<=>(const Rational&) const = default;  // an order for tables, not by size
};

// A proposition or a declared symbol at given indices and arguments.
struct Cell {
  SymbolId symbol{};
  std::vector<Integer> indices;
  std::vector<Rational> arguments;
  auto operator<=>(const Cell&) const = default;
};

// A cell that is not listed has the value 0, which is false.
struct Model {
  std::vector<Integer> parameters;
  std::map<Cell, Rational> values;
};

struct Certificate {
  Schema schema;  // with the further formulas
  std::variant<Refutation, Model> evidence;
};

}  // namespace stabcert
