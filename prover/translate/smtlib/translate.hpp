// Says for each operator of SMT-LIB which rows of the table of definitions make it.
#pragma once

#include "prover/translate/smtlib/script.hpp"

namespace stabcert::smtlib {

struct Translated {
  std::string schema;
  std::vector<std::string> parameters;
  std::vector<Linear> integers;      // as Script::integers, in terms of the parameters
  std::vector<std::string> symbols;  // as Script::constants; empty where there is none
};

Translated translate(const Script& script);

}  // namespace stabcert::smtlib
