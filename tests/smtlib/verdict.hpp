#pragma once

#include "prover/driver/prove.hpp"
#include "prover/translate/smtlib/smtlib.hpp"
#include "tests/support/certified.hpp"

namespace stabcert::testing {

// "unsat", the model as --json has it, or "unknown". The evidence is verified from its bytes.
inline std::string verdict_on(const std::string& file) {
  const Translation translation = translate_smtlib(file);
  const Outcome outcome = prove(read_schema(translation.schema));
  if (!outcome.certificate) {
    return "unknown";
  }
  if (const std::string complaint = rejection(*outcome.certificate, 2); !complaint.empty()) {
    return "rejected: " + complaint;
  }
  const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
  return model == nullptr ? "unsat" : translation.witness(outcome.certificate->schema, *model).json;
}

}  // namespace stabcert::testing
