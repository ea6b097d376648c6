#include "tests/smt/answer.hpp"

#include <sstream>

#include "checker/verify.hpp"
#include "prover/output/json.hpp"

namespace stabcert::testing {

std::string answer(const std::string& text, const Options& options) {
  const Outcome outcome = prove(read_schema(text), options);
  if (!outcome.certificate) {
    std::string reasons = "unknown:";
    for (const std::string& reason : outcome.reasons) {
      reasons += " " + reason;
    }
    return reasons;
  }
  std::ostringstream json;
  write_certificate(json, *outcome.certificate);
  verify(json.str(), {.all = true, .schema = text});
  const Schema& schema = outcome.certificate->schema;
  const std::size_t n = main_parameter(schema);
  if (const auto* model = std::get_if<Model>(&outcome.certificate->evidence)) {
    return "sat n=" + std::to_string(model->parameters[n]);
  }
  Question first_few{.n = Range{0, 8}};
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    if (j != n) {
      first_few.set[schema.parameters[j]] = static_cast<Integer>(j + 1);
    }
  }
  verify(json.str(), first_few);
  return "unsat";
}

}  // namespace stabcert::testing
