// The question "is there a model, for some n?" in the input languages of other tools. Both take
// every flat propositional schema. What they cannot translate is an Error, with the place.
#pragma once

#include <ostream>

#include "common/schema.hpp"

namespace stabcert {

// A formula of WS1S, for MONA, that is satisfiable iff the schema is.
void write_mona(std::ostream& out, const Schema& schema);

// A sequential circuit in binary AIGER, whose output can become 1 iff the schema is satisfiable.
void write_aiger(std::ostream& out, const Schema& schema);

}  // namespace stabcert
