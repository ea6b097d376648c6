#include "prover/driver/close.hpp"

#include "prover/extract/extract.hpp"
#include "prover/tableau/expand.hpp"

namespace stabcert {
namespace {

// A closed tableau in the form that the search left, and in the other once that is asked for.
struct Closed {
  std::optional<Induction> induction;
  std::optional<Tableau> tableau;
};

// The papers' strategies reason on propositions, so a theory must bring its lemmas first.
std::variant<Closed, Run> search(System& system, Engine& engine, const Options& options,
                                 std::vector<DeltaSymbol>& symbols) {
  if (options.strategy == Strategy::learn || engine.has_theory()) {
    std::variant<Layers, Run> result = engine.close(system, symbols);
    if (auto* run = std::get_if<Run>(&result)) {
      return std::move(*run);
    }
    if (options.strategy == Strategy::learn) {
      options.budget.report("deriving the layers' negations");
      return Closed{justify(system, std::get<Layers>(std::move(result)), options.budget), {}};
    }
  }
  const bool dpll = options.strategy == Strategy::dpll;
  auto result = expand(system, dpll ? Branching::on_atoms : Branching::on_clauses, options.budget);
  if (auto* run = std::get_if<Run>(&result)) {
    return std::move(*run);
  }
  return Closed{{}, std::get<Tableau>(std::move(result))};
}

Rule extract(Schema& schema, const System& system, Closed& closed, const Options& options,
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
void keep(System system, Closed closed, const Budget& budget, Record& record) {
  try {
    Tableau tableau =
        closed.tableau ? *std::move(closed.tableau) : tableau_of(system, *closed.induction, budget);
    record.tableaux.push_back({std::move(system), std::move(tableau)});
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
  std::variant<Closed, Run> result = search(system, engine, options, symbols);
  if (auto* run = std::get_if<Run>(&result)) {
    return std::move(*run);
  }
  Closed& closed = std::get<Closed>(result);
  Rule rule = extract(schema, system, closed, options, symbols);
  if (options.keep_tableaux) {
    keep(std::move(system), std::move(closed), options.budget, record);
  }
  return rule;
}

}  // namespace stabcert
