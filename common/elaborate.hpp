// From syntax to symbols: expands macros, binds counters and checks sorts. Symbols are numbered as
// they are first met: declared ones, defined ones, then the formula from left to right, a name
// after its operands.
#pragma once

#include "common/parser.hpp"
#include "common/schema.hpp"

namespace stabcert {

// Fills the schema's parameters, symbols and formula.
void elaborate(Schema& schema, const Syntax& syntax);

// A further formula. It can refer to every symbol, but brings no new parameter. The version of
// the format that it needs goes to `version`.
Literal elaborate_further(Schema& schema, const Syntax& syntax,
                          const std::vector<std::string>& counters, int* version = nullptr);

}  // namespace stabcert
