#include "prover/unrestricted/search.hpp"

#include "prover/clausal/entry.hpp"
#include "prover/unrestricted/models.hpp"
#include "prover/unrestricted/tableaux.hpp"

namespace stabcert {
namespace unrestricted {
namespace {

constexpr std::uint64_t default_limit = 150'000'000;
constexpr std::uint64_t first_allowance = 1'000'000;
constexpr std::uint64_t last_allowance = 1'000'000'000'000;
constexpr std::uint64_t growth = 5;

// Each round gives the search for a model and each policy several times the work of the round
// before.
class Search {
 public:
  Search(Schema& schema, const Options& options)
      : schema_(&schema),
        options_(&options),
        effort_(options.budget),
        models_(schema, effort_),
        tableaux_(schema, {}, options.construction, effort_) {}

  Evidence run() {
    for (std::uint64_t allowance = first_allowance;;
         allowance = std::min(growth * allowance, last_allowance)) {
      allow(allowance / 2);
      if (std::optional<Model> model = models_.resume()) {
        return std::move(*model);
      }
      options_->budget.report(models_.excluded());
      options_->budget.report(Finding::excluded, models_.excluded());
      allow(allowance / 2);
      if (std::optional<Model> model = models_.leap()) {
        return std::move(*model);
      }
      for (auto& [tactics, share] : policies_) {
        allow(share * allowance);
        if (std::optional<Evidence> evidence = pursue(tactics)) {
          return std::move(*evidence);
        }
      }
    }
  }

  void count(Record& record) const {
    record.counts.emplace_back("instances decided", models_.instances());
    record.counts.emplace_back("attempts at a tableau", tableaux_.attempts());
    record.counts.emplace_back("nodes", tableaux_.nodes());
  }

  [[nodiscard]] std::string excluded() const { return models_.excluded(); }

 private:
  void allow(std::uint64_t units) {
    if (options_->budget.deadline) {
      effort_.allow(units);
    } else if (effort_.spent() < default_limit) {
      effort_.allow(std::min(units, default_limit - effort_.spent()));
    } else {
      throw GaveUp("the default limit on work was reached (a timeout replaces it)");
    }
  }

  Refutation refute(Tactics& tactics) {
    tableaux_.close(tactics);
    std::vector<DeltaSymbol> symbols(1);
    Rule rule = tableaux_.extract(symbols);
    return assemble(tableaux_.construction(), parameter(0), {{{0, std::move(rule)}}},
                    std::move(symbols));
  }

  // An open branch gives values at which to look for a model, however far out they are.
  std::optional<Model> follow(const Hint& hint) {
    Point parameters;
    for (std::size_t j = 0; j < schema_->parameters.size(); ++j) {
      parameters.push_back(hint.at(parameter(j)));
    }
    return models_.try_values(parameters);
  }

  std::optional<Evidence> pursue(Tactics& tactics) {
    while (effort_.left() > 0 && !models_.needs_theories()) {
      try {
        return refute(tactics);
      } catch (const OpenBranch& open) {
        if (std::optional<Model> model = follow(open.values())) {
          return std::move(*model);
        }
      } catch (const Abandoned&) {
        continue;
      }
    }
    return std::nullopt;
  }

  Schema* schema_;
  const Options* options_;
  Effort effort_;
  ModelSearch models_;
  Tableaux tableaux_;
  std::vector<std::pair<Tactics, std::uint64_t>> policies_ = policies();
};

}  // namespace
}  // namespace unrestricted

Evidence search_general(Schema& schema, const Options& options, Record& record) {
  unrestricted::Search search(schema, options);
  try {
    Evidence evidence = search.run();
    search.count(record);
    if (options.construction == Construction::global &&
        std::holds_alternative<Refutation>(evidence)) {
      record.counts.emplace_back("refutations built as lemma in place of global", 1);
    }
    return evidence;
  } catch (const std::runtime_error& reason) {
    search.count(record);
    throw GaveUp(std::string(reason.what()) + "; " + search.excluded());
  }
}

}  // namespace stabcert
