// Indices, terms, literals and clauses in the notation of the papers: ¬p_{k+1} ∨ 2a_k ≥ 1. All text
// for people goes through this. clausal/formula_text.hpp is apart because its text is read back, so
// it must keep to the input language and may not turn a formula round to read better.
#pragma once

#include <array>
#include <set>

#include "common/certificate.hpp"
#include "prover/base/markup.hpp"
#include "prover/base/meanings.hpp"

namespace stabcert {

// The symbols that a text has mentioned and that its legend has to explain.
using Mentioned = std::set<SymbolId>;

// What to write for a symbol, and what to add to its last index.
struct Respelling {
  Math text;
  Integer shift = 0;
};

using Spellings = std::map<std::string, Respelling>;  // by the symbol's own spelling

// A name stands for a subformula, and is written #7 or as the user called it. A theory atom, such
// as a_k ≥ 0, has a symbol too, but is always written out.
bool is_name(const Symbol& symbol);
bool is_theory_atom(const Symbol& symbol);

// Whether it is the name of a ∧, a ⊕ or a ⋀, and not ⊤.
bool is_compound(const Schema& schema, SymbolId id);

// ¬ of each literal.
Clause complements(Clause literals);

// The clause with these arguments for its locals.
Clause clause_with(const Clause& clause, std::span<const Linear> arguments);

// Whether it is a proposition, or is declared with values of sort Bool.
bool is_truth_valued(const Symbol& symbol);

// Whether the term is b - 1 for an application b of sort Bool, so that term ≥ 0 is the atom b.
bool is_truth_of_bool(const Schema& schema, const Term& term);

// The two rules of a defined symbol v, each as its two sides: v_0 and the base, v_{k+1} and the
// step.
std::array<std::pair<Literal, Literal>, 2> defining_rules(const Schema& schema, SymbolId id);

class Notation {
 public:
  // A variable for the counter of an iteration that is being written. It is called i. One inside
  // `depth` others is the variable `counter - depth`, and is called j, u, v, ...
  static constexpr Variable counter = static_cast<Variable>(UINT32_MAX);

  // For the locals of a symbol with this arity: the last is called k, and the others m, l, ... A
  // letter that the schema uses is avoided. The names that get written are added to `mentioned`.
  Notation(const Schema& schema, std::size_t arity, Mentioned* mentioned = nullptr)
      : schema_(&schema), arity_(arity), mentioned_(mentioned) {}

  // The atom for a_n ≥ 0 has no index: its n is inside its meaning. From now on, these equations
  // are applied to such parameters, so that in the case n = 0 it is written a_0 ≥ 0.
  void substitute(std::vector<Equation> equations) { equations_ = std::move(equations); }

  // From now on, a symbol with one of these spellings is written as given. The table must outlive
  // the notation.
  void respell(const Spellings* spellings) { spellings_ = spellings; }

  [[nodiscard]] Math linear(const Linear& expression) const;
  [[nodiscard]] Math indices(std::span<const Linear> expressions) const;  // as a subscript
  [[nodiscard]] Math equation(const Linear& left, const Linear& right) const;
  [[nodiscard]] Math guard(const Guard& conditions) const;
  [[nodiscard]] Math literal(const Literal& literal) const;
  [[nodiscard]] Math clause(const Clause& clause) const;
  [[nodiscard]] Math cell(const Cell& cell, const Rational& value) const;

  // For the name of an iteration inside `depth` others: ⋀_{i=1..k}, and the body at i. For the
  // negated name: ⋁_{i=1..k}, and the negated body.
  [[nodiscard]] std::pair<Math, Literal> iteration(const Literal& name, std::size_t depth) const;

  // A piece of a symbol's meaning at these indices, with the equations applied to its parameters.
  [[nodiscard]] Literal instance(Literal literal, std::span<const Linear> indices) const;

  // Likewise the term t of a comparison or an inequality t ≥ 0, at the atom's indices.
  [[nodiscard]] Term bounded(const Atom& atom) const;
  [[nodiscard]] Math inequality(const Term& term, bool negative) const;  // term ≥ 0, or term < 0

 private:
  [[nodiscard]] Linear instance(const Linear& expression, std::span<const Linear> indices) const;
  [[nodiscard]] Term instance(const Term& term, std::span<const Linear> indices) const;
  [[nodiscard]] Math variable(Variable variable) const;
  [[nodiscard]] Math atom(const Atom& atom) const;
  [[nodiscard]] Math term(const Term& term) const;

  const Schema* schema_;
  std::size_t arity_;
  Mentioned* mentioned_;
  std::vector<Equation> equations_;
  const Spellings* spellings_ = nullptr;
};

// In brackets, if it has a space.
Math bracketed(const Math& text);

// The operands joined by ∨, and ⊥ for none.
Math disjunction(std::span<const Math> operands);
Math bracketed_disjunction(std::span<const Math> operands);

std::string number_text(const Rational& value);  // 3, -1/2
std::string arguments_text(const Cell& cell);    // (1,2), or nothing

// A ground atom as one word, for other programs: p, p_3, p_-1, or #7_2_5 for name number 7.
std::string atom_word(const Schema& schema, SymbolId symbol, std::span<const Integer> indices);

// The values of the parameters, as in "n = 3, m = 0".
std::string parameter_text(const Schema& schema, std::span<const Integer> values);

// The words of the `v` line, which scripts split at spaces: p_0 ~p_1 q_{1,2} a_2=5 x=1/2 f(1,2)=3.
std::vector<std::string> model_words(const Schema& schema, const Model& model);

}  // namespace stabcert
