#include "prover/lemmas/descent.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "prover/sat/solver.hpp"

namespace stabcert::lemmas {
namespace {

// What one Δ-symbol knows. Each witness in scope is one of its arguments, and each argument
// multiplies the size of an unfolding by n, so a case gets only the witnesses that it needs.
struct Scope {
  std::vector<std::size_t> witnesses;
  std::vector<Linear> terms;  // by witness: its argument, or else 0, as any value will do
  Guard known;
  Clause conclusion;
  Lits assumed;  // in the numbering of the refutation
};

class Discharge {
 public:
  Discharge(const Witnessed& refutation, Library& library)
      : refutation_(&refutation),
        library_(&library),
        solver_(library.budget()),
        level_(library.next_level()) {
    for (const Fact& fact : refutation.facts) {
      Clause clause = fact.clause;
      for (const Linear& condition : fact.guard) {
        if (!condition.is_constant()) {
          clause.push_back(~library.at_least_zero(condition));
        }
      }
      add(lits_of(clause));
    }
    for (const auto& [witness, clause] : refutation.laws) {
      Lits lits = lits_of(clause);
      lits.push_back(~selector(witness));
      add(std::move(lits));
      candidates_.insert(witness);
    }
  }

  void run(DeltaId symbol) {
    Scope scope{{}, std::vector<Linear>(refutation_->iterations.size()), {}, {}, {}};
    scope.conclusion = (*library_)[symbol].contract.conclusions[0].clause;
    scope.assumed = negated(lits_of(scope.conclusion));
    (*library_)[symbol].measure = {level_, std::ssize(scope.terms) + 1};
    Cases cases = library_->rule(symbol, facts_in(scope, 0));
    (*library_)[symbol].cases = std::move(cases);
  }

 private:
  // An atom that no formula has, as symbol 0 takes no index.
  Lit selector(std::size_t witness) { return atoms_.lit({{SymbolId{}, {local(witness)}}}); }

  Lits lits_of(const Clause& clause) {
    Lits lits;
    for (const Literal& literal : clause) {
      lits.push_back(atoms_.lit(literal));
    }
    return lits;
  }

  void add(Lits clause) {
    if (normalise(clause)) {
      solver_.add(clause);
    }
  }

  // The earliest of a minimal set of further witnesses with which the case is refuted.
  std::optional<std::size_t> next_witness(const Lits& assumed, std::size_t first) {
    std::set<std::size_t> needed(candidates_.lower_bound(first), candidates_.end());
    for (const std::size_t witness : std::views::reverse(candidates_)) {
      if (needed.erase(witness) != 0) {
        Lits assumptions = assumed;
        for (const std::size_t other : needed) {
          assumptions.push_back(selector(other));
        }
        if (solver_.solve(assumptions)) {
          needed.insert(witness);
        }
      }
    }
    return needed.empty() ? std::nullopt : std::optional(*needed.begin());
  }

  // All that the rule for a case may use: a call for each witness that it needs, and the facts.
  std::vector<Fact> facts_in(Scope scope, std::size_t first) {
    std::vector<Fact> facts;
    while (const std::optional<std::size_t> witness = next_witness(scope.assumed, first)) {
      const Literal iteration{refutation_->iterations[*witness]};
      std::vector<Linear> arguments = locals(scope.witnesses.size());
      arguments.push_back(instantiate(iteration.atom.indices.back(), scope.terms));
      facts.push_back(library_->call(descend(scope, *witness), std::move(arguments)));
      scope.assumed.push_back(atoms_.lit(iteration));
      scope.conclusion.push_back(~instantiate(iteration, scope.terms));
      first = *witness + 1;
    }
    for (const Fact& fact : refutation_->facts) {
      facts.push_back(library_->under(scope.known, instantiate(fact, scope.terms)));
    }
    for (const Linear& condition : scope.known) {
      facts.push_back(library_->comparison_holds(condition));
    }
    return facts;
  }

  DeltaId descend(Scope scope, std::size_t witness) {
    const Literal whole = instantiate(Literal{refutation_->iterations[witness]}, scope.terms);
    const Linear j = local(scope.witnesses.size());
    Literal prefix = whole;
    prefix.atom.indices.back() = j;
    const std::vector<AxiomId> definition = library_->schema()[whole.atom.symbol].definition;
    const Fact grows = library_->axiom(definition[2], prefix.atom.indices);
    const Fact empty = library_->axiom(definition[3], prefix.atom.indices);
    const Linear in_range = grows.guard[0];

    scope.witnesses.push_back(witness);
    scope.terms[witness] = j;
    scope.known.push_back(whole.atom.indices.back() - j);
    scope.conclusion.push_back(whole);
    scope.assumed.push_back(~atoms_.lit({refutation_->iterations[witness]}));
    scope.assumed.push_back(selector(witness));
    Clause conclusion = scope.conclusion;
    conclusion.push_back(prefix);
    const Integer rank = std::ssize(scope.terms) - std::ssize(scope.witnesses) + 1;
    const DeltaId id = library_->declare(
        "δ" + std::to_string(level_) + "." + std::to_string(++count_), scope.witnesses.size(),
        scope.known, conclusion, {level_, rank, in_range});

    // The cases within take j for the witness: the body fails there, and holds below.
    const Literal body = ~grows.clause[1];
    scope.conclusion.insert(scope.conclusion.end(), {body, grows.clause[2]});
    scope.known.push_back(in_range);
    std::vector<Fact> facts = facts_in(scope, witness + 1);
    std::vector<Linear> below = locals(scope.witnesses.size());
    below.back() = j - 1;
    facts.insert(facts.end(), {grows, library_->call(id, below)});
    Cases cases{Test{in_range, {library_->rule(id, facts), library_->rule(id, {empty})}}};
    (*library_)[id].cases = std::move(cases);
    return id;
  }

  const Witnessed* refutation_;
  Library* library_;
  Part atoms_;
  Solver solver_;
  std::set<std::size_t> candidates_;
  Integer level_;
  std::size_t count_ = 0;
};

}  // namespace

void discharge(const Witnessed& refutation, DeltaId symbol, Library& library) {
  Discharge(refutation, library).run(symbol);
}

}  // namespace stabcert::lemmas
