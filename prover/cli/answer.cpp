#include "prover/cli/answer.hpp"

#include <algorithm>
#include <sstream>

#include "common/read_certificate.hpp"
#include "prover/clausal/classify.hpp"
#include "prover/cli/input.hpp"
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

Options options_for(const Problem& problem, const SearchOptions& search, const Watch& watch) {
  Options options{construction_of(search), strategy_of(search), false, watch.budget};
  options.budget.findings = [&](Finding kind, const std::string& text) {
    watch.budget.report(kind, for_user(problem, text));
  };
  if (!problem.lemmas.empty()) {
    options.lemmas = read_input(problem.lemmas);
  }
  return options;
}

Report answer(Problem& problem, const SearchOptions& search, const Watch& watch, Wanted wanted) {
  Report report = report_on(problem);
  if ((search.strategy != "learn" || wanted.picture) &&
      classify(problem.schema).kind == SchemaClass::general) {
    remark_on_options(report, search, wanted);
  }
  watch.foresee(report);
  Options options = options_for(problem, search, watch);
  options.keep_tableaux = wanted.statistics || wanted.picture;
  Outcome outcome;
  try {
    // The least n is promised for schemata. Of a formula in LTLf, most users want any trace.
    outcome = problem.format == InputFormat::ltlf
                  ? prove_or_settle(std::move(problem.schema), options)
                  : prove(std::move(problem.schema), options);
  } catch (const LemmaError& error) {
    throw Diagnostic(problem.lemmas, options.lemmas, error);
  }
  add_outcome(report, problem, outcome);
  if (wanted.statistics) {
    report.statistics = statistics(outcome);
  }
  if (report.result != Result::unknown && wanted.certificate) {
    report.certificate = bytes_of(*outcome.certificate);
  }
  if (report.result != Result::unknown && wanted.picture) {
    report.picture = tableau_dot(outcome.certificate->schema, outcome.record.tableaux);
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

void add_outcome(Report& report, const Problem& problem, const Outcome& outcome) {
  report.schema_class = for_user(problem, outcome.schema_class);
  report.remarks.insert(report.remarks.end(), outcome.remarks.begin(), outcome.remarks.end());
  if (!outcome.certificate) {
    for (const auto* lines : {&outcome.reasons, &outcome.open_obligation}) {
      for (const std::string& line : *lines) {
        report.reasons.push_back(for_user(problem, line));
      }
    }
    return;
  }
  try {
    add_verdict(report, problem, *outcome.certificate);
  } catch (const Error& error) {
    report.reasons.push_back(std::string("the model could not be confirmed: ") + error.what());
  }
  const auto* model = std::get_if<Model>(&outcome.certificate->evidence);
  if (model != nullptr && problem.format == InputFormat::stab) {
    report.model = model_words(outcome.certificate->schema, *model);
  }
}

}  // namespace stabcert
