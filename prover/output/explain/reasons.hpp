// What some results of a rule rest on. They follow from their reasons by the meaning of the
// connectives alone, and by arithmetic and equality if the reasons say so.
#pragma once

#include "prover/output/explain/claims.hpp"

namespace stabcert::explanation {

// An instance of something that the text says.
struct Fact {
  enum class Kind : std::uint8_t {
    assertion,
    rule,  // of a defined symbol: the clause has the symbol and then what it stands for
    law,   // of a named term
  };
  Kind kind = Kind::assertion;
  std::size_t line = 0;
  std::optional<std::size_t> part;
  std::string call;  // as in Statement
  Clause clause;
  bool is_iterated = false;  // the text says it for a range of indices
  auto operator<=>(const Fact&) const = default;
};

// An instance of an assertion. An equivalence is two axioms, and a comparison is no literal of one:
// there the fact is the whole statement, which the user would recognise.
Fact fact_of(Claims& claims, AxiomId axiom, std::span<const Linear> arguments);

// A part of a claim, at some arguments.
struct Appeal {
  PartId part;
  std::vector<Linear> arguments;
  auto operator<=>(const Appeal&) const = default;
};

struct Reasons {
  std::set<Appeal> appeals;
  std::set<Fact> facts;
  std::set<Clause> lemmas;  // of the theory
  bool arithmetic = false;
  bool equality = false;
  bool empty_range = false;  // an iteration without a term
};

// Adds what these results of a symbol's rule rest on, in the terms of the rule's pattern.
void add_reasons(Claims& claims, DeltaId id, const Pattern& pattern,
                 std::span<const std::size_t> results, Reasons& reasons);

}  // namespace stabcert::explanation
