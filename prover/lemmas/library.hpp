// The growing certificate: the schema with its further formulas, and the Δ-symbols so far. An
// attempt works on a copy, so that a failure leaves nothing behind.
//
// Resolution knows no quantifier and no equality of indices. So the library makes small Δ-symbols
// that derive their laws, each once for a symbol of the schema:
//
//   ι   an iteration implies its body at any value of the counter       instance
//   σ   an atom or a term is the same at indices that are equal         same_atoms, same_terms
//   κ   a guard can be traded for a comparison in the clause            under
#pragma once

#include <map>

#include "prover/base/budget.hpp"
#include "prover/clausal/part.hpp"
#include "prover/clausal/steps.hpp"

namespace stabcert::lemmas {

// A clause that a step yields wherever the guard holds.
struct Fact {
  Clause clause;
  Guard guard;
  Source source;
};

// Replaces each local(j) by arguments[j].
Fact instantiate(Fact fact, std::span<const Linear> arguments);

// For a Farkas or a Congruence.
Fact fact_of(const auto& lemma) {
  return {clause_of(lemma), {}, {lemma}};
}

class Library {
 public:
  Library(Schema schema, const Budget& budget);

  [[nodiscard]] const Schema& schema() const { return schema_; }
  Schema& schema() { return schema_; }
  [[nodiscard]] const Budget& budget() const { return *budget_; }

  // Names a further formula over so many locals, which FormulaText::counter has spelt.
  Literal name(const std::string& formula, std::size_t counters = 0);

  // The next four cost one further formula for each shape of term: a_i ≥ b_j and a_n ≥ b_0 + 1 are
  // one name at different indices.
  Literal at_least_zero(const Linear& condition);
  Literal at_least_zero(Term term);
  Atom equal(Term left, Term right);

  // ⋀ j=low..high  term > factor·j. Where it is false, the least j that makes it so is
  // ⌈term/factor⌉: this is how a counter gets the value of data, or of a quotient.
  Literal exceeds(Term term, Integer factor, const Linear& low, const Linear& high);

  // An axiom or a Δ-symbol at these arguments. Unlike Instances::add, these keep a guard that may
  // fail, for `under` to deal with once the cases of the proof are known.
  [[nodiscard]] Fact axiom(AxiomId id, std::vector<Linear> arguments) const;
  [[nodiscard]] Fact call(DeltaId id, std::vector<Linear> arguments) const;

  // ¬It(x, high) ∨ body(x, j),  for low ≤ j ≤ high
  Fact instance(const Atom& iteration, const Linear& j);

  // ¬P(x) ∨ P(y),  for x = y
  Fact same_atoms(const Atom& from, const Atom& to);

  // s = t, for two terms of one shape whose indices and offsets are equal.
  Fact same_terms(Term left, Term right);

  // The fact in a rule where `known` holds. A condition that does not follow from it moves out of
  // the guard, and into the clause as the negation of a comparison.
  Fact under(const Guard& known, Fact fact);

  // at_least_zero(condition), under the condition
  Fact comparison_holds(const Linear& condition);

  // A Δ-symbol that derives the clause under the guard. Its cases are set afterwards.
  DeltaId declare(std::string name, std::size_t arity, Guard guard, Clause clause,
                  std::vector<Linear> measure);
  DeltaSymbol& operator[](DeltaId id) { return symbols_[number(id)]; }

  // A rule that derives the conclusions of the symbol from the facts, whose guards must hold.
  [[nodiscard]] Cases rule(DeltaId id, const std::vector<Fact>& facts,
                           std::vector<Equation> where = {}) const;

  // The symbol for the entry, which has to be given its cases before finish().
  static constexpr DeltaId entry{};

  // Measures start with a level. Helpers have 0, and each call here gives one above all before.
  Integer next_level() { return ++level_; }

  // Drops the Δ-symbols that the entry does not reach.
  Certificate finish() &&;

 private:
  DeltaId instance_symbol(SymbolId iteration);
  DeltaId same_symbol(std::size_t count, Clause clause, const std::vector<Fact>& facts);
  DeltaId unguarded(const Source& source, const std::vector<bool>& moved);

  Schema schema_;
  const Budget* budget_;
  std::vector<DeltaSymbol> symbols_;
  Integer level_ = 0;
  std::map<std::pair<std::string, std::size_t>, Literal> names_;
  std::optional<SymbolId> comparison_;
  std::map<SymbolId, DeltaId> instances_;
  std::map<SymbolId, DeltaId> same_;  // by the symbol of the atoms, or of the equality
  std::map<std::tuple<bool, std::size_t, std::vector<bool>>, DeltaId> unguarded_;
};

}  // namespace stabcert::lemmas
