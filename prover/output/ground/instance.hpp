// One instance of a schema as a set of ground clauses.
#pragma once

#include <set>

#include "prover/output/ground/opener.hpp"

namespace stabcert {

enum class Origin : std::uint8_t { schema, definition, theory };

// Distinct clauses in normal form, none a tautology.
struct ClauseSet {
  SequenceTable<Lit> clauses;
  std::vector<Origin> origins;

  std::size_t add(std::span<const Lit> clause, Origin origin) {
    const std::size_t position = clauses.add(clause);
    origins.resize(clauses.size(), origin);
    return position;
  }

  [[nodiscard]] std::size_t size() const { return clauses.size(); }
};

struct GroundInstance {
  GroundAtoms atoms;
  LongClauses long_clauses = LongClauses::written_out;
  ClauseSet clauses;
  Lits asserted;  // literals of names that hold in every model, as seen on the way
};

// A schema in clausal form gives exactly its clauses. Any other, and one whose long clauses are
// past the limit, keeps names, and the half of their definitions that their signs ask for. Throws
// LimitReached.
GroundInstance ground_instance(const Schema& schema, const std::vector<Integer>& parameters);

bool has_theory(const Schema& schema);

// The names that occur in the clauses.
std::set<SymbolId> names_in(const GroundAtoms& atoms, const ClauseSet& set);

}  // namespace stabcert
