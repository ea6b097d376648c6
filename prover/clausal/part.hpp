#pragma once

#include <deque>
#include <unordered_map>

#include "common/certificate.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

// How a rule comes by a clause: by a step that needs no other clause.
struct Source {
  Step step;                 // an Instance, a theory lemma, or a Call without premises
  std::size_t yields = 1;    // how many clauses the step gives
  std::size_t position = 0;  // which of them is meant
};

struct AtomHash {
  std::size_t operator()(const Atom& atom) const;
};

// Finitely many clauses over symbolic atoms: all that one rule may use. Atoms that are written
// differently are different variables, so whatever follows from the clauses holds at all values.
class Part {
 public:
  // The atom's variable, made if it is new.
  std::size_t variable(const Atom& atom);
  Lit lit(const Literal& literal) { return {variable(literal.atom), literal.negative}; }
  Lits lits(const Clause& literals);
  [[nodiscard]] std::optional<std::size_t> find(const Atom& atom) const;
  [[nodiscard]] Literal literal(Lit lit) const { return {atoms_[lit.atom()], lit.negative()}; }

  // Repeated literals are merged, and a tautology is left out.
  void add(const Clause& clause, Source source);

  [[nodiscard]] const std::vector<Atom>& atoms() const { return atoms_; }
  [[nodiscard]] const std::vector<Lits>& clauses() const { return clauses_; }
  [[nodiscard]] const Source& source(std::size_t clause) const { return sources_[clause]; }

 private:
  [[nodiscard]] std::size_t bucket_of(const Atom& atom) const;

  // A hash table that does not store the atoms again. Its links are variables, counted from 1.
  std::vector<Atom> atoms_;
  std::vector<std::uint32_t> buckets_;
  std::vector<std::uint32_t> next_in_bucket_;
  std::vector<Lits> clauses_;
  std::deque<Source> sources_;
};

}  // namespace stabcert
