// Builds formulas. Each function returns a literal with the meaning that its name says, over the
// caller's counters, and makes a new name only if the table has none with that meaning.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// Appends a symbol to the table.
SymbolId add_symbol(Schema& schema, Symbol symbol);

Literal conjunction(Schema& schema, std::vector<Literal> operands, Place place);
Literal exclusive_or(Schema& schema, Literal left, Literal right, Place place);

// The body for every value of `counter` from low to high. The counter is the highest local.
Literal every(Schema& schema, Variable counter, Iteration iteration, Linear high, Place place);

// term ≥ 0
Literal non_negative(Schema& schema, Term term, Place place);
Literal equal(Schema& schema, Term left, Term right, const Sort& sort, bool further, Place place);

}  // namespace stabcert
