// SMT-LIB's numerals, of any size, as bits from the least significant on.
#pragma once

#include <string_view>

#include "prover/translate/smtlib/script.hpp"

namespace stabcert::smtlib {

bool is_decimal(std::string_view text);

Bits without_leading_zeros(Bits bits);

// Without leading zeros. Throws LimitReached if there are too many digits.
Bits bits_of_decimal(std::string_view digits, Place place);

// #b... or #x..., with as many bits as its width.
Bits bits_of_literal(std::string_view text);

}  // namespace stabcert::smtlib
