// LTL on finite traces (De Giacomo and Vardi, "Linear Temporal Logic and Linear Dynamic Logic on
// Finite Traces"), with past operators. An instant is an index, and the last one is n.
//
//   the text            read           formula.hpp       trusted
//   its schema          define         definitions.hpp   trusted: one row for each operator
//   its truth value     holds          evaluate.hpp      a second opinion on each model
//   a part, for people  spell          spell.hpp
#pragma once

#include <string_view>

#include "prover/translate/result/translation.hpp"

namespace stabcert {

// Both take the bytes of a file, and throw Error with a place in it.
Translation translate_ltlf(std::string_view bytes);
Conjuncts conjuncts_of_ltlf(std::string_view bytes);

}  // namespace stabcert
