#include "prover/unrestricted/search.hpp"

#include <algorithm>

#include "prover/clausal/entry.hpp"
#include "prover/unrestricted/attempt.hpp"
#include "prover/unrestricted/models.hpp"

namespace stabcert {
namespace unrestricted {
namespace {

constexpr std::uint64_t default_limit = 150'000'000;
constexpr std::uint64_t first_allowance = 1'000'000;
constexpr std::uint64_t last_allowance = 1'000'000'000'000;
constexpr std::uint64_t growth = 5;

// Whether the schema has a symbol of this kind with several indices.
template <typename Kind>
bool has_table(const Schema& schema) {
  return std::ranges::any_of(
      schema.symbols, [](const Symbol& symbol) { return means<Kind>(symbol) && symbol.arity > 1; });
}

// Each round gives the search for a model and each policy several times the work of the round
// before.
class Search {
 public:
  Search(Schema& schema, const Options& options, const Rival& rival)
      : schema_(&schema),
        options_(&options),
        rival_(&rival),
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
      // The tableau knows no theory and is made for one index. Where it is at home, it goes first.
      const bool at_home = !*rival_ || (!has_table_ && !models_.needs_theories());
      if (!at_home && rival_wins(allowance)) {
        return std::move(won_);
      }
      for (auto& [tactics, share] : policies_) {
        allow(at_home ? share * allowance : allowance / 4);
        if (std::optional<Evidence> evidence = pursue(tactics)) {
          return std::move(*evidence);
        }
      }
      if (at_home && allowance > first_allowance && rival_wins(allowance / growth)) {
        return std::move(won_);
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

  bool rival_wins(std::uint64_t allowance) {
    std::optional<Certificate> certificate = *rival_ ? (*rival_)(allowance) : std::nullopt;
    if (certificate) {
      *schema_ = std::move(certificate->schema);
      won_ = std::move(certificate->evidence);
    }
    return certificate.has_value();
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
    while (effort_.left() > 0 && !models_.needs_theories() && !has_defined_table_) {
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
  const Rival* rival_;
  Effort effort_;
  ModelSearch models_;
  Tableaux tableaux_;
  bool has_defined_table_ = has_table<Recursion>(*schema_);  // which no rule of the tableau unfolds
  bool has_table_ = has_defined_table_ || has_table<Proposition>(*schema_);
  Evidence won_;
  std::vector<std::pair<Tactics, std::uint64_t>> policies_ = policies();
};

}  // namespace
}  // namespace unrestricted

Evidence search_general(Schema& schema, const Options& options, Record& record) {
  return search_general(schema, options, record, {});
}

Evidence search_general(Schema& schema, const Options& options, Record& record,
                        const Rival& rival) {
  unrestricted::Search search(schema, options, rival);
  try {
    Evidence evidence = search.run();
    search.count(record);
    const auto* refutation = std::get_if<Refutation>(&evidence);
    if (refutation != nullptr && refutation->construction != options.construction) {
      record.counts.emplace_back(options.construction == Construction::global
                                     ? "refutations built as lemma in place of global"
                                     : "refutations built as lemma in place of general",
                                 1);
    }
    return evidence;
  } catch (const std::runtime_error& reason) {
    search.count(record);
    throw GaveUp(std::string(reason.what()) + "; " + search.excluded());
  }
}

}  // namespace stabcert
