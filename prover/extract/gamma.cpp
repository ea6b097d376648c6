// γ^m takes cnf(⋁ layers of rank m) at k. At 0 it refutes those clauses (Λ⁰); otherwise it derives
// the clauses of the next rank at k-1 (Λ¹) and calls that rank's symbol.
#include <algorithm>

#include "prover/clausal/deducer.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/extract/extract.hpp"
#include "prover/reduce/adopt.hpp"
#include "prover/tableau/ranks.hpp"

namespace stabcert {
namespace {

// A rank with more clauses than this is written as one clause of its layers' names.
constexpr std::size_t max_clauses = 32;

using Clauses = std::vector<Lits>;

// The subsumption-minimal clauses of the disjunction, unless they are too many.
std::optional<Clauses> cnf(const Tableau& tableau, const Rank& rank) {
  Clauses clauses{{}};
  for (const std::size_t layer : rank) {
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

std::vector<Clauses> clauses_of_ranks(Schema& schema, System& system, const Tableau& tableau,
                                      const std::vector<Rank>& ranks, const Budget& budget) {
  std::vector<Clauses> result;
  std::map<std::size_t, Lit> names;
  for (const Rank& rank : ranks) {
    if (std::optional<Clauses> clauses = cnf(tableau, rank)) {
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

// What a rule derives, and passes on to the next rank.
struct Sequel {
  Call call;
  Clauses clauses;
};

Rule write(const Part& part, const Clauses& premises, std::optional<Sequel> sequel,
           std::vector<Equation> where, const Budget& budget,
           const std::vector<std::size_t>& splits = {}) {
  const Clauses goals = sequel ? sequel->clauses : Clauses{{}};
  Proof proof;
  Deducer deducer(part, premises, goals, proof, budget, splits);
  std::vector<ClauseId> lines;
  for (const Lits& goal : goals) {
    lines.push_back(deducer.derive(goal));
  }
  RuleBuilder builder(part, premises.size());
  std::vector<ClauseId> results =
      builder.copy(proof, lines, [](std::size_t j) { return static_cast<ClauseId>(j); });
  if (sequel) {
    sequel->call.given = results;
    results = {builder.add(sequel->call)};
  }
  return std::move(builder).finish(std::move(where), std::move(results));
}

}  // namespace

Rule extract_global(Schema& schema, System system, const Tableau& tableau,
                    std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  const GlobalLoop loop = detect_global_loop(tableau);
  const std::vector<Clauses> ranks = clauses_of_ranks(schema, system, tableau, loop.ranks, budget);
  const Frame& frame = system.frame;
  const std::size_t first = symbols.size();
  const auto at = [&](Side side, std::size_t rank) {
    Clauses clauses;
    for (const Lits& clause : ranks[rank]) {
      clauses.push_back(system.at(side, clause));
    }
    return clauses;
  };
  const auto sequel = [&](std::optional<std::size_t> rank, Side side, const Linear& position) {
    rank = rank == ranks.size() ? loop.back : rank;
    return rank
               ? std::optional(Sequel{{static_cast<DeltaId>(first + *rank), frame.at(position), {}},
                                      at(side, *rank)})
               : std::nullopt;
  };
  for (std::size_t rank = 0; rank < ranks.size(); ++rank) {
    DeltaSymbol gamma = symbol_in_k("γ" + std::to_string(first + rank - 1), frame);
    for (const Lits& clause : ranks[rank]) {
      gamma.contract.premises.push_back({system.in_k(clause)});
    }
    gamma.contract.conclusions.emplace_back();
    gamma.cases =
        by_k(frame, write(system.base, at(&StateVariable::base, rank), {}, at_zero(frame), budget),
             write(system.step, at(&StateVariable::after, rank),
                   sequel(rank + 1, &StateVariable::before, Linear(frame.k()) - 1), frame.where(),
                   budget, system.splits));
    symbols.push_back(std::move(gamma));
  }
  return write(system.top, {}, sequel(0, &StateVariable::top, frame.length()), frame.where(),
               budget);
}

}  // namespace stabcert
