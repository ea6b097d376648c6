#include "prover/driver/prove.hpp"

#include <algorithm>
#include <array>

#include "checker/check.hpp"
#include "prover/clausal/classify.hpp"
#include "prover/driver/decide.hpp"
#include "prover/ic3/ic3.hpp"
#include "prover/lemmas/lemmas.hpp"
#include "prover/smt/engine.hpp"
#include "prover/smt/fragments.hpp"
#include "prover/translate/smtlib/hints.hpp"
#include "prover/unrestricted/search.hpp"

namespace stabcert {
namespace {

// The rounds that an argument with the user's lemmas has before any other search begins.
constexpr std::array<std::uint64_t, 3> first_rounds{1'000'000, 5'000'000, 25'000'000};

// Picks the procedures for a schema, and takes them in turn. A model comes back checked.
class Procedures {
 public:
  Procedures(Schema& schema, const Options& options, Record& record, bool may_settle)
      : schema_(&schema), options_(&options), record_(&record), may_settle_(may_settle) {
    if (!options.lemmas.empty()) {
      argument_.emplace(schema, options.lemmas, options.budget);
    }
  }

  Evidence run(const Classification& classification) {
    const bool is_decidable =
        !classification.theories && classification.kind <= SchemaClass::bound_linear;
    if (std::optional<Certificate> certificate = by_lemmas(classification.kind, !is_decidable)) {
      *schema_ = std::move(certificate->schema);
      return std::move(certificate->evidence);
    }
    if (classification.kind == SchemaClass::general) {
      return unrestricted();
    }
    if (is_decidable) {
      const auto engine = may_settle_ ? make_settling_engine(*schema_, options_->budget, doubt_)
                                      : make_propositional_engine(*schema_, options_->budget);
      return decide(*schema_, *engine, *options_, *record_);
    }
    return with_theories(classification);
  }

  // Adds to the outcome what the searches have to say besides their evidence.
  void tell(Outcome& outcome) const {
    if (argument_) {
      if (!outcome.certificate) {
        outcome.open_obligation = argument_->open_obligation();
      }
      argument_->count(outcome.record);
      if (!options_->lemmas.empty()) {
        outcome.remarks = argument_->remarks();
      }
    }
    if (doubt_ && outcome.certificate &&
        std::holds_alternative<Model>(outcome.certificate->evidence)) {
      outcome.remarks.push_back(*doubt_);
    }
  }

 private:
  // The user's lemmas go first, so that each is proved or named whatever finds the verdict. A bad
  // one must not cost the verdict, so no round starts after a sixth of the time. The search for an
  // unrestricted schema goes on with the rounds, between its instances.
  std::optional<Certificate> by_lemmas(SchemaClass kind, bool guesses) {
    const auto now = std::chrono::steady_clock::now;
    const auto start = now();
    const auto& deadline = options_->budget.deadline;
    const std::size_t rounds = first_rounds.size() - (kind == SchemaClass::general ? 1 : 0);
    for (std::size_t j = 0; argument_ && j < rounds; ++j) {
      if (j > 0 && deadline && now() > start + (*deadline - start) / 6) {
        break;
      }
      argument_->prove_lemmas(first_rounds.at(j));
      if (argument_->has_useful_lemmas()) {
        if (auto certificate = argument_->finish(first_rounds.at(j), guesses && j == 1)) {
          return certificate;
        }
      }
    }
    return std::nullopt;
  }

  // Where the theory engine need not end, it leaves a part of the time to the other searches.
  Evidence with_theories(const Classification& classification) {
    Options first = *options_;
    if (auto& deadline = first.budget.deadline; deadline && smt::outside_fragments(*schema_)) {
      *deadline -= (*deadline - std::chrono::steady_clock::now()) * 2 / 5;
    }
    Schema extended = *schema_;
    try {
      Evidence evidence =
          decide(extended, *make_theory_engine(extended, first.budget), first, *record_);
      *schema_ = std::move(extended);
      return evidence;
    } catch (const GaveUp& reason) {
      try {
        options_->budget.poll();
        return unrestricted();
      } catch (const GaveUp&) {
        if (classification.theories || first.budget.deadline) {
          throw reason;
        }
        throw;
      }
    }
  }

  // Without lemmas of the user's, those that a translation has suggested are tried.
  void begin_argument() {
    try {
      argument_.emplace(*schema_, smtlib::lemmas_in(schema_->text), options_->budget);
    } catch (const LemmaError&) {
      argument_.emplace(*schema_, "", options_->budget);  // a comment is never an error
    }
  }

  Evidence unrestricted() {
    Evidence evidence = search_general(*schema_, *options_, *record_, [&](std::uint64_t allowance) {
      if (!argument_) {
        begin_argument();
      }
      return argument_->round(allowance);
    });
    if (const auto* model = std::get_if<Model>(&evidence)) {
      check_model(*schema_, *model);
    }
    return evidence;
  }

  Schema* schema_;
  const Options* options_;
  Record* record_;
  bool may_settle_;
  std::optional<std::string> doubt_;  // that the model has the least n
  std::optional<lemmas::Argument> argument_;
};

std::string cause_of(const Classification& classification) {
  if (classification.why.empty()) {
    return "";
  }
  const auto [line, column] = classification.place;
  return "outside the decidable class at line " + std::to_string(line) + ", column " +
         std::to_string(column) + ": " + classification.why;
}

// No verdict without evidence: what the checker refuses is a reason, not an answer.
Outcome outcome_of(Schema schema, const Options& options, bool may_settle) {
  const Classification classification = classify(schema);
  Outcome outcome;
  outcome.schema_class = describe(classification);
  const std::string cause = cause_of(classification);
  options.budget.report(Finding::schema_class, outcome.schema_class);
  options.budget.report(Finding::cause, cause);
  Procedures procedures(schema, options, outcome.record, may_settle);
  try {
    Evidence evidence = procedures.run(classification);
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
  procedures.tell(outcome);
  return outcome;
}

}  // namespace

Outcome prove(Schema schema, const Options& options) {
  return outcome_of(std::move(schema), options, false);
}

Outcome prove_or_settle(Schema schema, const Options& options) {
  return outcome_of(std::move(schema), options, true);
}

}  // namespace stabcert
