// Builds formulas. Each function returns a literal with the meaning that its name says, over the
// caller's counters, and makes a new name only if the table has none with that meaning.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// Appends a symbol to the table.
SymbolId add_symbol(Schema& schema, Symbol symbol);

// Gives a defined symbol its meaning, which may refer to the symbol itself.
void set_rules(Schema& schema, SymbolId id, const Recursion& rules);

Literal conjunction(Schema& schema, std::vector<Literal> operands, Place place);
Literal disjunction(Schema& schema, std::vector<Literal> operands, Place place);
Literal exclusive_or(Schema& schema, Literal left, Literal right, Place place);

Literal choice(Schema& schema, const Literal& condition, const Literal& then,
               const Literal& otherwise, Place place);

// The body for every value of `counter` from low to high. The counter is the highest local.
Literal every(Schema& schema, Variable counter, Iteration iteration, Linear high, Place place);

// term ≥ 0
Literal non_negative(Schema& schema, Term term, Place place);
Literal equal(Schema& schema, Term left, Term right, const Sort& sort, bool further, Place place);

// The defined symbol that holds at 0, modulus, 2·modulus, ... and at no other index from 0 on.
SymbolId multiples_of(Schema& schema, Integer modulus, Place place);

// A plain term with the same value: the application of a named term.
Term named_term(Schema& schema, Piecewise value, Place place);

}  // namespace stabcert
