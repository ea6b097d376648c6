// The theory literals of which layers are made.
#pragma once

#include "prover/base/sums.hpp"
#include "prover/smt/vocabulary.hpp"

namespace stabcert::smt {

enum class Relation : std::uint8_t { at_least, above, equal, differs };

// sum ≥ 0, sum > 0, sum = 0 or sum ≠ 0. Elements a and b are compared as a - b.
struct Constraint {
  Linear sum;
  Relation relation = Relation::at_least;
  auto operator<=>(const Constraint&) const = default;

  [[nodiscard]] bool is_bound() const { return relation <= Relation::above; }
};

using Constraints = std::vector<Constraint>;

Constraint constraint_of(const Sides& sides);
Constraint operator~(Constraint constraint);

// An equivalent constraint in lowest terms. Over the integers it is rounded and never strict.
Constraint normal_form(Constraint constraint, const Vocabulary& vocabulary);

// An equivalent conjunction, sorted and in normal form. Of parallel bounds the strongest stays, two
// that meet become an equation, and what the sorts imply goes.
Constraints simplify(const Constraints& constraints, const Vocabulary& vocabulary);

// Writes each equation between numbers as two bounds.
Constraints split_equations(Constraints constraints, const Vocabulary& vocabulary);

// a·one + b·other, for two bounds and positive factors.
Constraint combine(Integer a, const Constraint& one, Integer b, const Constraint& other);

Literal name(const Constraint& constraint, Vocabulary& vocabulary);

}  // namespace stabcert::smt
