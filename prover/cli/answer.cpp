#include "prover/cli/answer.hpp"

#include <algorithm>
#include <sstream>

#include "common/read_certificate.hpp"
#include "prover/output/json.hpp"
#include "prover/output/notation.hpp"
#include "prover/output/picture.hpp"
#include "prover/output/stats.hpp"

namespace stabcert {
namespace {

Strategy strategy_of(const SearchOptions& search) {
  if (search.strategy == "learn") {
    return Strategy::learn;
  }
  return search.strategy == "stab" ? Strategy::stab : Strategy::dpll;
}

std::string bytes_of(const Certificate& certificate) {
  std::ostringstream out;
  out.exceptions(std::ios::badbit);  // or a lack of memory would cut it short in silence
  write_certificate(out, certificate);
  return std::move(out).str();
}

}  // namespace

Construction construction_of(const SearchOptions& search) {
  return static_cast<Construction>(std::ranges::find(construction_names, search.construction) -
                                   construction_names.begin());
}

Report answer(Schema schema, const SearchOptions& search, const Budget& budget, Wanted wanted) {
  const bool keep_tableaux = wanted.statistics || wanted.picture;
  const Outcome outcome = prove(
      std::move(schema), {construction_of(search), strategy_of(search), keep_tableaux, budget});
  Report report = outcome.certificate ? verdict_of(*outcome.certificate) : Report{};
  report.schema_class = outcome.schema_class;
  if (wanted.statistics) {
    report.statistics = statistics(outcome);
  }
  if (!outcome.certificate) {
    report.reasons = outcome.reasons;
    return report;
  }
  const Certificate& certificate = *outcome.certificate;
  if (const auto* model = std::get_if<Model>(&certificate.evidence)) {
    report.model = model_words(certificate.schema, *model);
  }
  if (wanted.certificate) {
    report.certificate = bytes_of(certificate);
  }
  if (wanted.picture) {
    report.picture = tableau_dot(certificate.schema, outcome.record.tableaux);
  }
  return report;
}

Report verdict_of(const Certificate& certificate) {
  const auto* model = std::get_if<Model>(&certificate.evidence);
  if (model == nullptr) {
    return {.result = Result::unsatisfiable};
  }
  Report report{.result = Result::satisfiable};
  const Schema& schema = certificate.schema;
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    auto& values = report.parameters;
    values.emplace(j == main_parameter(schema) ? values.begin() : values.end(),
                   schema.parameters[j], model->parameters[j]);
  }
  return report;
}

}  // namespace stabcert
