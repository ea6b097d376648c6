#include "prover/general/search.hpp"

#include "prover/general/attempt.hpp"
#include "prover/general/classify.hpp"
#include "prover/general/models.hpp"

namespace stabcert {
namespace general {
namespace {

constexpr std::uint64_t default_limit = 300'000'000;
constexpr std::uint64_t first_allowance = 1'000'000;
constexpr std::size_t max_restarts = 8;  // of one tactic in one round

// Each round gives the search for a model and each tactic twice the work of the round before, and
// looks at samples from further out.
class Search {
 public:
  Search(Schema& schema, const Options& options)
      : schema_(&schema),
        options_(&options),
        effort_(options.budget),
        models_(schema, classify(schema).theories, effort_),
        nodes_(schema, effort_) {}

  Evidence run() {
    for (std::size_t round = 0;; ++round) {
      const std::uint64_t allowance = first_allowance << std::min<std::size_t>(round, 30);
      allow(allowance / 2);
      if (std::optional<Model> model = models_.resume()) {
        return std::move(*model);
      }
      options_->budget.report(models_.excluded());
      for (const Tactic tactic : {Tactic::instantiate, Tactic::unfold}) {
        allow(tactic == Tactic::instantiate ? 2 * allowance : allowance);
        if (std::optional<Evidence> evidence = try_tactic(tactic, round)) {
          return std::move(*evidence);
        }
      }
    }
  }

  void count(Record& record) const {
    record.counts.emplace_back("instances decided", models_.instances());
    record.counts.emplace_back("attempts at a tableau", attempts_);
    record.counts.emplace_back("nodes", nodes_.size());
  }

  [[nodiscard]] std::string excluded() const { return models_.excluded(); }

 private:
  void allow(std::uint64_t units) {
    if (options_->budget.deadline) {
      effort_.allow(units);
    } else if (effort_.spent() < default_limit) {
      effort_.allow(std::min(units, default_limit - effort_.spent()));
    } else {
      throw GaveUp("the default limit of the general calculus was reached");
    }
  }

  Refutation refute(Tactic tactic, std::size_t round) {
    ++attempts_;
    const Construction construction = options_->construction == Construction::general
                                          ? Construction::general
                                          : Construction::lemma;
    const std::size_t step = std::min<std::size_t>(round, 12);
    Probe probe(*schema_, static_cast<Integer>(5 + step), hints_, effort_);
    Cells cells(*schema_, effort_);
    const Settings settings{tactic, construction, 24 + 12 * step, 16 + 16 * step};
    const std::size_t root = close_tableau(nodes_, settings, {*schema_, effort_, probe, cells});
    return nodes_.refutation(root, construction);
  }

  // An open branch gives values at which to look for a model, however far out they are.
  std::optional<Model> follow(const Hint& hint) {
    hints_.push_back(hint);
    Point parameters;
    for (std::size_t j = 0; j < schema_->parameters.size(); ++j) {
      parameters.push_back(hint.at(parameter(j)));
    }
    return models_.model_at(parameters);
  }

  std::optional<Evidence> try_tactic(Tactic tactic, std::size_t round) {
    try {
      for (std::size_t restarts = 0; restarts < max_restarts; ++restarts) {
        try {
          return refute(tactic, round);
        } catch (const OpenBranch& open) {
          if (std::optional<Model> model = follow(open.values())) {
            return std::move(*model);
          }
        }
      }
    } catch (const Abandoned&) {
      return std::nullopt;
    }
    return std::nullopt;
  }

  Schema* schema_;
  const Options* options_;
  Effort effort_;
  ModelSearch models_;
  Nodes nodes_;
  std::vector<Hint> hints_;
  std::size_t attempts_ = 0;
};

}  // namespace
}  // namespace general

Evidence search_general(Schema& schema, const Options& options, Record& record) {
  general::Search search(schema, options);
  try {
    Evidence evidence = search.run();
    search.count(record);
    return evidence;
  } catch (const GaveUp& reason) {
    search.count(record);
    throw GaveUp(std::string(reason.what()) + "; " + search.excluded());
  }
}

}  // namespace stabcert
