// Choices, quotients and remainders. A term with one of these is read as a list of cases, so that a
// comparison becomes a formula over plain terms. Where there would be too many cases, or no finite
// list will do, the term gets a name instead. Everything is over the caller's counters.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// The one case (true, term).
Piecewise plain(Term term, Sort sort);

// (formula, 1), (¬formula, 0)
Piecewise truth_value(const Literal& formula);

// Brings the terms to one denominator, and returns it.
Integer common_denominator(std::span<Piecewise> terms);

// One case of each of several terms.
struct Combination {
  Literal condition;
  std::vector<const Term*> numerators;
};

// Every combination, pointing into the terms. If those would be too many, the terms are named
// first.
std::vector<Combination> combinations(Schema& schema, std::span<Piecewise> terms, Place place);

// condition ? branches[0] : branches[1]
Piecewise chosen(Schema& schema, const Literal& condition, std::span<Piecewise, 2> branches,
                 Sort sort, Place place);

// ⌊term / divisor⌋, and term - divisor · that. The term is an integer, and the divisor positive.
Piecewise quotient_of(Schema& schema, Piecewise term, Integer divisor, Place place);
Piecewise remainder_of(Schema& schema, Piecewise term, Integer divisor, Place place);

}  // namespace stabcert
