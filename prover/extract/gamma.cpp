// γ^m takes cnf(⋁ layers of rank m) at k. At 0 it refutes those clauses (Λ⁰); otherwise it derives
// the clauses of the next rank at k-1 (Λ¹) and calls that rank's symbol.
#include <algorithm>
#include <functional>

#include "prover/base/text.hpp"
#include "prover/clausal/deducer.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/extract/extract.hpp"
#include "prover/extract/rank_derivation.hpp"
#include "prover/reduce/adopt.hpp"

namespace stabcert {
namespace {

// For the solver, a rank with more clauses than this is one clause of its layers' names.
constexpr std::size_t max_unnamed_clauses = 32;

// Definition 22 goes through a layer's subtableau once for each clause of the next rank and each
// clause of the layers to its right.
constexpr std::size_t max_rank_clauses = 200;
constexpr std::size_t max_visited_nodes = 4'000'000;

using Clauses = std::vector<Lits>;

// The subsumption-minimal clauses of the disjunction, unless they are too many.
std::optional<Clauses> cnf(const Tableau& tableau, const Rank& rank, std::size_t max_clauses,
                           const Budget& budget) {
  Clauses clauses{{}};
  for (const std::size_t layer : rank) {
    budget.poll();
    Clauses products;
    for (const Lits& clause : clauses) {
      for (const Lit lit : tableau.layers[layer].literals) {
        products.push_back(clause);
        products.back().push_back(lit);
      }
    }
    std::erase_if(products, [](Lits& product) { return !normalise(product); });
    std::ranges::stable_sort(products, {}, &Lits::size);
    clauses.clear();
    for (const Lits& product : products) {
      const auto subsumes = [&](const Lits& kept) { return std::ranges::includes(product, kept); };
      if (std::ranges::none_of(clauses, subsumes)) {
        clauses.push_back(product);
      }
      if (clauses.size() > max_clauses) {
        return std::nullopt;
      }
    }
  }
  return clauses;
}

// For each rank, clauses which say that one of its layers holds.
std::vector<Clauses> clauses_of_ranks(Schema& schema, System& system, const Tableau& tableau,
                                      const std::vector<Rank>& ranks, const Budget& budget) {
  std::vector<Clauses> result;
  std::map<std::size_t, Lit> names;
  for (const Rank& rank : ranks) {
    if (std::optional<Clauses> clauses = cnf(tableau, rank, max_unnamed_clauses, budget)) {
      result.push_back(*std::move(clauses));
      continue;
    }
    Lits some_layer;
    for (const std::size_t layer : rank) {
      if (!names.contains(layer)) {
        const Literal name = name_conjunction(schema, system.in_k(tableau.layers[layer].literals));
        names[layer] = adopt(schema, system, {name}, budget)[0];
      }
      some_layer.push_back(names[layer]);
    }
    result.push_back({some_layer});
  }
  return result;
}

Clauses at_side(const System& system, Side side, const Clauses& clauses) {
  return mapped(clauses, [&](const Lits& clause) { return system.at(side, clause); });
}

// Gives a line of the proof for each goal of the step, as derive_from_tableau does.
using Deriver = std::function<std::vector<ClauseId>(const RankStep&, Proof&)>;

// γ^m_0 → Λ⁰(m)   and   γ^m_k → Λ¹(m) · γ^{m+1}_{k-1},  where the last rank goes back.
Rule write_ranks(const System& system, const GlobalLoop& loop, const std::vector<Clauses>& clauses,
                 const Deriver& derive, std::vector<DeltaSymbol>& symbols) {
  const Frame& frame = system.frame;
  const std::size_t first = symbols.size();
  const auto rule = [&](RankStep step, std::optional<std::size_t> next) {
    next = next == clauses.size() ? loop.back : next;
    step.goals = next ? clauses[*next] : Clauses{{}};
    Proof proof;
    const std::vector<ClauseId> lines = derive(step, proof);
    RuleBuilder builder(part_of(system, step.zone), step.premises.size());
    std::vector<ClauseId> results =
        builder.copy(proof, lines, [](std::size_t j) { return static_cast<ClauseId>(j); });
    if (next) {
      const Linear position = exit_position(frame, step.zone);
      results = {
          builder.add(Call{static_cast<DeltaId>(first + *next), frame.at(position), results})};
    }
    return std::move(builder).finish(step.zone == Zone::base ? at_zero(frame) : frame.where(),
                                     std::move(results));
  };
  std::vector<DeltaSymbol> gammas;
  for (std::size_t rank = 0; rank < clauses.size(); ++rank) {
    DeltaSymbol& gamma =
        gammas.emplace_back(symbol_in_k("γ" + std::to_string(first + rank - 1), frame));
    for (const Lits& clause : clauses[rank]) {
      gamma.contract.premises.push_back({system.in_k(clause)});
    }
    gamma.contract.conclusions.emplace_back();
    Rule zero = rule({Zone::base, loop.ranks[rank], clauses[rank], {}}, std::nullopt);
    gamma.cases = by_k(frame, std::move(zero),
                       rule({Zone::step, loop.ranks[rank], clauses[rank], {}}, rank + 1));
  }
  Rule entry = rule({}, 0);
  std::ranges::move(gammas, std::back_inserter(symbols));
  return entry;
}

}  // namespace

Rule extract_global(const System& system, const GlobalTableau& closed,
                    std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  std::vector<Clauses> clauses;
  for (const Rank& rank : closed.loop.ranks) {
    std::optional<Clauses> form = cnf(closed.tableau, rank, max_rank_clauses, budget);
    if (!form) {
      throw GaveUp("a rank is past the limit of " + std::to_string(max_rank_clauses) + " clauses");
    }
    clauses.push_back(*std::move(form));
  }
  std::size_t allowance = max_visited_nodes;
  const Deriver from_tableau = [&](const RankStep& step, Proof& proof) {
    return derive_from_tableau(system, closed.tableau, step, proof, allowance, budget);
  };
  return write_ranks(system, closed.loop, clauses, from_tableau, symbols);
}

Rule extract_global(Schema& schema, System system, const Tableau& tableau,
                    std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  const GlobalLoop loop = detect_global_loop(tableau);
  const std::vector<Clauses> clauses =
      clauses_of_ranks(schema, system, tableau, loop.ranks, budget);
  const Deriver by_solver = [&](const RankStep& step, Proof& proof) {
    const Clauses goals = at_side(system, exit_of(step.zone), step.goals);
    Deducer deducer(part_of(system, step.zone), at_side(system, entry_of(step.zone), step.premises),
                    goals, proof, budget,
                    step.zone == Zone::step ? system.splits : std::vector<std::size_t>{});
    return deducer.derive_all(goals);
  };
  return write_ranks(system, loop, clauses, by_solver, symbols);
}

}  // namespace stabcert
