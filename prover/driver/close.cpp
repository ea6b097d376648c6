#include "prover/driver/close.hpp"

#include <algorithm>

#include "prover/extract/extract.hpp"
#include "prover/tableau/expand.hpp"

namespace stabcert {
namespace {

// A closed tableau in the form that the search left, and in the other once that is asked for.
struct ClosedSystem {
  std::optional<Induction> induction;
  std::optional<Tableau> tableau;
};

Branching branching_of(Strategy strategy) {
  return strategy == Strategy::dpll ? Branching::on_atoms : Branching::on_clauses;
}

void count_one(Record& record, const std::string& what) {
  const auto found =
      std::ranges::find(record.counts, what, [](const auto& count) { return count.first; });
  ++(found == record.counts.end() ? record.counts.emplace_back(what, 0) : *found).second;
}

// Section 4 of "Generating Schemata of Resolution Proofs" as it stands. Both its search and its
// derivations are exponential where Loop Detection and the solver are not, so past their limits
// this gives nothing, and those take over.
std::optional<std::variant<Rule, Run>> close_globally(const System& system, const Options& options,
                                                      std::vector<DeltaSymbol>& symbols,
                                                      Record& record) {
  try {
    auto result = expand_globally(system, branching_of(options.strategy), options.budget);
    if (auto* run = std::get_if<Run>(&result)) {
      return std::move(*run);
    }
    GlobalTableau& closed = std::get<GlobalTableau>(result);
    Rule rule = extract_global(system, closed, symbols, options.budget);
    if (options.keep_tableaux) {
      record.tableaux.push_back({system, std::move(closed.tableau)});
    }
    return rule;
  } catch (const GaveUp&) {
    options.budget.poll();
    count_one(record, "systems past the limits of global looping, left to Loop Detection");
    return std::nullopt;
  }
}

Rule extract(Schema& schema, const System& system, ClosedSystem& closed, const Options& options,
             std::vector<DeltaSymbol>& symbols) {
  auto& [induction, tableau] = closed;
  if (options.construction == Construction::lemma) {
    if (!induction) {
      induction = derive(system, *tableau);
    }
    return extract_lemma(system, *induction, symbols);
  }
  if (!tableau) {
    tableau = tableau_of(system, *induction, options.budget);
  }
  return options.construction == Construction::general
             ? extract_general(system, *tableau, symbols, options.budget)
             : extract_global(schema, system, *tableau, symbols, options.budget);
}

// A tableau that is too large to look at must not cost the verdict.
void keep(System system, ClosedSystem closed, bool is_learnt, const Budget& budget,
          Record& record) {
  try {
    Tableau tableau =
        closed.tableau ? *std::move(closed.tableau) : tableau_of(system, *closed.induction, budget);
    record.tableaux.push_back({std::move(system), std::move(tableau)});
    if (is_learnt) {
      count_one(record, "tableaux that are read off the solver's derivations, not searched");
    }
  } catch (const GaveUp&) {
    budget.poll();
    record.counts.emplace_back("layers of a tableau that is too large to count or draw",
                               closed.induction->needed.size());
  }
}

}  // namespace

std::variant<Rule, Run> close_system(Schema& schema, System system, Engine& engine,
                                     const Options& options, std::vector<DeltaSymbol>& symbols,
                                     Record& record) {
  const bool learns = options.strategy == Strategy::learn;
  ClosedSystem closed;
  // The papers' strategies reason on propositions, so a theory must bring its lemmas first.
  if (learns || engine.has_theory()) {
    std::variant<Layers, Run> result = engine.close(system, symbols);
    if (auto* run = std::get_if<Run>(&result)) {
      return std::move(*run);
    }
    if (learns) {
      options.budget.report("deriving the layers' negations");
      closed.induction = justify(system, std::get<Layers>(std::move(result)), options.budget);
    }
  }
  if (!learns && options.construction == Construction::global) {
    if (auto result = close_globally(system, options, symbols, record)) {
      return *std::move(result);
    }
  }
  if (!learns) {
    auto result = expand(system, branching_of(options.strategy), options.budget);
    if (auto* run = std::get_if<Run>(&result)) {
      return std::move(*run);
    }
    closed.tableau = std::get<Tableau>(std::move(result));
  }
  Rule rule = extract(schema, system, closed, options, symbols);
  if (options.keep_tableaux) {
    keep(std::move(system), std::move(closed), learns, options.budget, record);
  }
  return rule;
}

}  // namespace stabcert
