// The atoms of one instance of a schema.
#pragma once

#include "prover/output/ground/sequence_table.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

constexpr std::size_t max_instance_literals = 60'000'000;

// The value of each variable, by slot: the parameters, then the locals.
using Valuation = std::vector<Integer>;

Valuation valuation(std::span<const Integer> parameters, std::span<const Integer> locals = {});

// A further formula may have `i = j` as an equality, which in an instance is true or false.
bool equates_indices(const Meaning& meaning);

bool holds(const Guard& guard, const Valuation& values);

// A clause in normal form is sorted and has no literal twice. One that is true whatever its atoms
// are is a, ¬a for an atom a that makes it so.
inline Lits tautology(std::size_t atom) {
  return {Lit(atom, false), Lit(atom, true)};
}

inline bool is_tautology(std::span<const Lit> normal) {
  return normal.size() == 2 && normal[0] == ~normal[1];
}

// What a ground name means: the conjunction of its operands, or their exclusive or.
struct Gate {
  bool exclusive = false;
  Lits operands;
};

class GroundAtoms {
 public:
  // The schema must outlive the object.
  GroundAtoms(const Schema& schema, std::vector<Integer> parameters);

  [[nodiscard]] const Schema& schema() const { return *schema_; }
  [[nodiscard]] const std::vector<Integer>& parameters() const { return parameters_; }
  [[nodiscard]] std::size_t size() const { return table_.size(); }

  std::size_t atom(const Atom& atom, const Valuation& values);
  Lit lit(const Literal& literal, const Valuation& values);
  Lits lits(const Clause& clause, const Valuation& values);

  [[nodiscard]] SymbolId symbol(std::size_t atom) const;
  [[nodiscard]] std::span<const Integer> indices(std::size_t atom) const;
  [[nodiscard]] Valuation valuation_of(std::size_t atom) const;
  [[nodiscard]] Literal literal(Lit lit) const;
  [[nodiscard]] std::string word(std::size_t atom) const;
  [[nodiscard]] bool is_name(Lit lit) const;
  [[nodiscard]] bool has_name(std::span<const Lit> clause) const;

  // The value of a literal that speaks of indices alone.
  std::optional<bool> constant(Lit lit);

  // The normal form, without the constants that are false.
  Lits normal(Lits clause);

  // Of a name that is no constant.
  Gate gate(std::size_t atom);

  // What the definition of a name says follows from this literal of it: clauses in normal form,
  // each with the literal's complement, and no tautology.
  std::vector<Lits> consequences(Lit name);

 private:
  bool evaluate_constant(std::size_t atom);

  const Schema* schema_;
  std::vector<Integer> parameters_;
  SequenceTable<Integer> table_;  // the symbol, then the indices
  std::vector<Integer> key_;
  std::vector<bool> is_constant_;               // by symbol
  std::vector<std::optional<bool>> constants_;  // by atom, once evaluated
};

}  // namespace stabcert
