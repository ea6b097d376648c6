#include "prover/cli/answer.hpp"

#include <algorithm>
#include <sstream>

#include "common/read_certificate.hpp"
#include "prover/clausal/classify.hpp"
#include "prover/driver/prove.hpp"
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

// The options that choose or show a tableau of layers mean nothing to the unrestricted calculus.
void remark_on_options(Report& report, const SearchOptions& search, Wanted wanted) {
  if (search.strategy != "learn") {
    report.remarks.emplace_back(
        "--strategy does not apply: the calculus for this class has one strategy of its own");
  }
  if (wanted.picture) {
    report.remarks.emplace_back(
        "--tableau does not apply: the calculus for this class builds no tableau of layers");
  }
}

// A reason may point into the schema's text, which the user has not seen if it is a translation.
std::string for_user(const Problem& problem, const std::string& reason) {
  return problem.format == InputFormat::stab ? reason : without_places(reason);
}

}  // namespace

Construction construction_of(const SearchOptions& search) {
  return static_cast<Construction>(std::ranges::find(construction_names, search.construction) -
                                   construction_names.begin());
}

Report answer(Problem& problem, const SearchOptions& search, const Watch& watch, Wanted wanted) {
  Report report = report_on(problem);
  if ((search.strategy != "learn" || wanted.picture) &&
      classify(problem.schema).kind == SchemaClass::general) {
    remark_on_options(report, search, wanted);
  }
  watch.foresee(report);
  Options options{construction_of(search), strategy_of(search), wanted.statistics || wanted.picture,
                  watch.budget};
  options.budget.findings = [&](Finding kind, const std::string& text) {
    watch.budget.report(kind, for_user(problem, text));
  };
  const Outcome outcome = prove(std::move(problem.schema), options);
  report.schema_class = outcome.schema_class;
  if (wanted.statistics) {
    report.statistics = statistics(outcome);
  }
  if (!outcome.certificate) {
    for (const std::string& reason : outcome.reasons) {
      report.reasons.push_back(for_user(problem, reason));
    }
    return report;
  }
  const Certificate& certificate = *outcome.certificate;
  try {
    add_verdict(report, problem, certificate);
  } catch (const Error& error) {
    report.reasons.push_back(std::string("the model could not be confirmed: ") + error.what());
    return report;
  }
  const auto* model = std::get_if<Model>(&certificate.evidence);
  if (model != nullptr && problem.format == InputFormat::stab) {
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

Report report_on(const Problem& problem) {
  return {.warnings = problem.translation.warnings, .remarks = problem.translation.remarks};
}

void add_verdict(Report& report, const Problem& problem, const Certificate& certificate) {
  const Schema& schema = certificate.schema;
  const auto* model = std::get_if<Model>(&certificate.evidence);
  if (model != nullptr && problem.format != InputFormat::stab) {
    report.witness = problem.translation.witness(schema, *model);
  } else if (model != nullptr) {
    for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
      auto& values = report.parameters;
      values.emplace(j == main_parameter(schema) ? values.begin() : values.end(),
                     schema.parameters[j], model->parameters[j]);
    }
  }
  report.result = model != nullptr ? Result::satisfiable : Result::unsatisfiable;
}

}  // namespace stabcert
