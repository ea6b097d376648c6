#include "prover/output/explain/explain.hpp"

#include <ostream>

#include "checker/check.hpp"
#include "prover/output/explain/argument.hpp"
#include "prover/output/explain/table.hpp"

namespace stabcert {

void explain(std::ostream& out, const Certificate& certificate, const ExplainOptions& options) {
  const Schema& schema = certificate.schema;
  std::vector<std::string> lines;
  if (const auto* model = std::get_if<Model>(&certificate.evidence)) {
    check_model(schema, *model);
    lines = explanation::table(schema, *model, options.all);
  } else {
    const auto& refutation = std::get<Refutation>(certificate.evidence);
    check_all(schema, refutation);
    lines = explanation::argument(schema, refutation, options.all);
  }
  for (const std::string& line : lines) {
    out << line << '\n';
  }
}

}  // namespace stabcert
