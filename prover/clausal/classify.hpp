// The classes of Aravantinos, Caferra and Peltier, "Decidability and Undecidability Results for
// Propositional Schemata". A schema gets the first that fits.
#pragma once

#include <string>

#include "common/schema.hpp"

namespace stabcert {

enum class SchemaClass : std::uint8_t {
  regular,  // Definition 4.1
  // No nesting; indices i+c inside iterations, c and n+c outside; bounds from c to c or n+c.
  // Non-indexed atoms, comparisons on n and defined symbols are allowed.
  flat,
  // Definition 2.9, with defined symbols and with comparisons that hold at most one counter.
  bound_linear,
  compared_parameters,  // bound-linear, but for further parameters that occur only in comparisons
  general,
};

struct Classification {
  SchemaClass kind = SchemaClass::regular;
  bool theories = false;
  // What puts the schema outside the bound-linear class, if it is: the first cause in the text.
  Place place;
  std::string why;
};

// Looks only at what the formula uses, in time linear in the table of symbols.
Classification classify(const Schema& schema);

// "flat", "bound-linear, with theories", "general (line 2, column 5: ...)"
std::string describe(const Classification& classification);

}  // namespace stabcert
