#pragma once

#include "prover/translate/ltlf/formula.hpp"

namespace stabcert::ltlf {

// A name as it is written in a file: in quotes unless it is plain.
std::string spell(std::string_view name);

// A subformula on one line, with the brackets that every dialect needs. Past `most` bytes it ends
// in "...".
std::string spell(const Formula& formula, std::uint32_t node, std::size_t most);

}  // namespace stabcert::ltlf
