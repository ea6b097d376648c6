// The clausal reading. Take a model of the schema and give each name its meaning: then every axiom
// is true, at all values that meet its guard. So a refutation of the axioms refutes the schema.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// Appends the axioms that assert the formula.
void read_assertions(Schema& schema);

// Appends the definitions of the symbols from number `first` on.
void read_definitions(Schema& schema, std::size_t first);

}  // namespace stabcert
