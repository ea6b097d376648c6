#include "prover/translate/translate.hpp"

#include "common/unicode/source.hpp"
#include "prover/base/text.hpp"
#include "prover/translate/ltlf/ltlf.hpp"
#include "prover/translate/smtlib/smtlib.hpp"

namespace stabcert {

InputFormat format_of_file(std::string_view path) {
  const std::string name = lower_case(path);
  if (name.ends_with(".ltl") || name.ends_with(".ltlf") || name.ends_with(".pltl")) {
    return InputFormat::ltlf;
  }
  return name.ends_with(".smt2") ? InputFormat::smtlib : InputFormat::stab;
}

Translation translate(InputFormat format, std::string_view bytes) {
  if (format == InputFormat::stab) {
    return {.schema = decode(bytes)};
  }
  if (format == InputFormat::smtlib) {
    return translate_smtlib(bytes);
  }
  return translate_ltlf(bytes);
}

}  // namespace stabcert
