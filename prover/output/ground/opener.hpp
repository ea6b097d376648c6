// Reads an asserted clause with names as the clauses that the user wrote: q ∨ #7_2, where #7_k
// names ⋁_{i=1..k} p_i, is q ∨ p_2 ∨ p_1.
#pragma once

#include "prover/output/ground/atoms.hpp"

namespace stabcert {

// Whether disjunctive iterations and defined symbols are written out inside a clause.
enum class LongClauses : std::uint8_t { written_out, named };

// A clause in which the disjunctive names have given way to their operands.
struct Flat {
  // The operand came in for the name, and so implies it.
  struct Replacement {
    Lit name;
    Lit operand;
  };

  Lits literals;                          // in normal form
  std::vector<Replacement> replacements;  // a literal comes in before it gives way
};

class Opener {
 public:
  Opener(GroundAtoms& atoms, LongClauses long_clauses)
      : atoms_(&atoms), long_clauses_(long_clauses) {}

  // Past `limit` replacements it leaves the names that remain.
  Flat flatten(std::span<const Lit> clause, std::size_t limit = SIZE_MAX);

  // If the clause is one literal that stands for several clauses: those. They are the operands of
  // a conjunction, or a ∨ b and ¬a ∨ ¬b for a ⊕ b.
  std::optional<std::vector<Lits>> conjuncts(const Flat& flat);

 private:
  std::optional<Lits> disjuncts(Lit lit);
  bool visit(Lit lit);
  [[nodiscard]] bool visited(Lit lit) const;

  GroundAtoms* atoms_;
  LongClauses long_clauses_;
  std::vector<std::uint32_t> visits_;  // by literal: the last round that met it
  std::uint32_t round_ = 0;
};

}  // namespace stabcert
