// Further formulas over symbols that exist, built as text because that is how a certificate
// carries them. The literals are over the caller's locals.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// Names a text over so many locals, which FormulaText::counter spells. The certificate carries the
// text only if it brings a new symbol.
Literal name_formula(Schema& schema, std::string formula, std::size_t counters = 0);

Literal name_conjunction(Schema& schema, const std::vector<Literal>& operands);
Literal name_xor(Schema& schema, const Literal& left, const Literal& right);

// condition ∧ then ∨ ¬condition ∧ otherwise
Literal name_choice(Schema& schema, const Literal& condition, const Literal& then,
                    const Literal& otherwise);

// The body for every value of `counter` from `low` to what the counter is outside.
Literal name_prefix(Schema& schema, Variable counter, const Linear& low, const Literal& body);

}  // namespace stabcert
