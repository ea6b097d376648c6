// The value of a script's terms at given values of its constants, by school arithmetic. It shares
// nothing with the translation but the reader, so that each checks the other.
#pragma once

#include "prover/translate/smtlib/script.hpp"

namespace stabcert::smtlib {

struct Values {
  std::vector<Integer> integers;  // as Script::integers
  std::vector<Bits> constants;    // as Script::constants: one bit for a Bool, none for an Int
};

// Whether the widths are positive, and the extractions and extensions in range.
bool is_well_sorted(const Script& script, const std::vector<Integer>& integers);

// The first assertion that is false, or null. The values must be well sorted.
const Assertion* first_false(const Script& script, const Values& values);

}  // namespace stabcert::smtlib
