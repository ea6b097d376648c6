#include "prover/driver/prove.hpp"

#include "checker/check.hpp"
#include "prover/clausal/classify.hpp"
#include "prover/driver/decide.hpp"
#include "prover/ic3/engine.hpp"
#include "prover/smt/engine.hpp"
#include "prover/unrestricted/search.hpp"

namespace stabcert {
namespace {

Evidence search_and_check_model(Schema& schema, const Options& options, Record& record) {
  Evidence evidence = search_general(schema, options, record);
  if (const auto* model = std::get_if<Model>(&evidence)) {
    check_model(schema, *model);
  }
  return evidence;
}

// A model comes back checked.
Evidence search(Schema& schema, const Classification& classification, const Options& options,
                Record& record) {
  if (classification.kind == SchemaClass::general) {
    return search_and_check_model(schema, options, record);
  }
  if (classification.theories) {
    return decide(schema, *make_theory_engine(schema, options.budget), options, record);
  }
  if (classification.kind == SchemaClass::compared_parameters) {
    try {
      return decide(schema, *make_theory_engine(schema, options.budget), options, record);
    } catch (const GaveUp&) {
      options.budget.poll();
      return search_and_check_model(schema, options, record);
    }
  }
  return decide(schema, *make_propositional_engine(schema, options.budget), options, record);
}

std::string cause_of(const Classification& classification) {
  if (classification.why.empty()) {
    return "";
  }
  const auto [line, column] = classification.place;
  return "outside the decidable class at line " + std::to_string(line) + ", column " +
         std::to_string(column) + ": " + classification.why;
}

}  // namespace

// No verdict without evidence: what the checker refuses is a reason, not an answer.
Outcome prove(Schema schema, const Options& options) {
  const Classification classification = classify(schema);
  Outcome outcome;
  outcome.schema_class = describe(classification);
  const std::string cause = cause_of(classification);
  options.budget.report(Finding::schema_class, outcome.schema_class);
  options.budget.report(Finding::cause, cause);
  try {
    Evidence evidence = search(schema, classification, options, outcome.record);
    if (const auto* refutation = std::get_if<Refutation>(&evidence)) {
      options.budget.report("checking the refutation");
      check_all(schema, *refutation);
    }
    outcome.certificate = Certificate{std::move(schema), std::move(evidence)};
  } catch (const GaveUp& reason) {
    outcome.reasons.emplace_back(reason.what());
  } catch (const Error& error) {
    outcome.reasons.push_back(std::string("no evidence could be certified: ") + error.what());
  }
  if (!outcome.certificate && !cause.empty()) {
    outcome.reasons.push_back(cause);
  }
  return outcome;
}

}  // namespace stabcert
