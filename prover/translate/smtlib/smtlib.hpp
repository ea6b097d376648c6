// SMT-LIB with bit-vectors of fixed or symbolic width, as a schema in which a bit is an index.
//
//   text to terms     expressions.hpp, reader.cpp, script.hpp
//   terms to schema   definitions.cpp is the table, translate.cpp picks its rows, writer.hpp fills
//                     them in, and sums.hpp finds the terms that share one integer carry
//   a model's check   evaluate.hpp
//   advice            hints.hpp
#pragma once

#include <string_view>

#include "prover/translate/result/translation.hpp"

namespace stabcert {

// Both throw Error, with a place in the user's file.
Translation translate_smtlib(std::string_view bytes);
Conjuncts conjuncts_of_smtlib(std::string_view bytes);

}  // namespace stabcert
