#pragma once

#include <algorithm>
#include <random>

#include "prover/sat/proof.hpp"

namespace stabcert::testing {

// Normalised clauses of at most `width` literals, over the variables that `pick` gives.
template <typename Pick>
std::vector<Lits> random_clauses(std::mt19937& random, std::size_t count, std::size_t width,
                                 Pick pick) {
  std::vector<Lits> clauses;
  while (clauses.size() < count) {
    Lits clause;
    for (std::size_t j = 0; j < width; ++j) {
      const std::size_t variable = pick();
      clause.emplace_back(variable, random() % 2 == 0);
    }
    if (normalise(clause)) {
      clauses.push_back(std::move(clause));
    }
  }
  return clauses;
}

// Bit j of the assignment is variable j.
inline bool is_true(Lit lit, std::uint64_t assignment) {
  return (assignment >> lit.atom() & 1U) != (lit.negative() ? 1U : 0U);
}

inline bool satisfies(std::uint64_t assignment, const std::vector<Lits>& clauses) {
  return std::ranges::all_of(clauses, [&](const Lits& clause) {
    return std::ranges::any_of(clause, [&](Lit lit) { return is_true(lit, assignment); });
  });
}

}  // namespace stabcert::testing
