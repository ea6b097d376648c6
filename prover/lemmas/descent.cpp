#include "prover/lemmas/descent.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/text.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_partings = 300;

using Witnesses = std::set<std::size_t>;

// What one Δ-symbol knows. Each witness in scope is one of its arguments, and each argument
// multiplies the size of an unfolding by n, so a case gets only the witnesses that it needs.
struct Scope {
  std::size_t arity = 0;
  std::vector<Linear> terms;  // by witness: its argument, or else 0, as any value will do
  Guard known;
  Clause conclusion;
  Lits assumed;  // in the numbering of the refutation
};

// A SAT solver holds the whole refutation, and says which witnesses a case needs.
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
      solver_.add(lits_of(clause));
    }
    for (const auto& [witness, clause] : refutation.laws) {
      Lits lits = lits_of(clause);
      lits.push_back(~selector(witness));
      solver_.add(lits);
      candidates_.insert(witness);
    }
  }

  void run(DeltaId symbol) {
    Scope scope{0, std::vector<Linear>(refutation_->iterations.size()), {}, {}, {}};
    scope.conclusion = (*library_)[symbol].contract.conclusions[0].clause;
    scope.assumed = negated(lits_of(scope.conclusion));
    (*library_)[symbol].measure = {level_, std::ssize(scope.terms) + 1};
    Cases cases = library_->rule(symbol, facts_in(scope, candidates_));
    (*library_)[symbol].cases = std::move(cases);
  }

 private:
  // Switches the witness's laws on. It is an atom that no formula has, as symbol 0 takes no index.
  Lit selector(std::size_t witness) { return atoms_.lit({{SymbolId{}, {local(witness)}}}); }

  Lits lits_of(const Clause& clause) {
    return mapped(clause, [&](const Literal& literal) { return atoms_.lit(literal); });
  }

  // A minimal subset of the witnesses with which the case is refuted.
  Witnesses needed(const Lits& assumed, const Witnesses& enough) {
    Witnesses result = enough;
    for (const std::size_t witness : std::views::reverse(enough)) {
      result.erase(witness);
      Lits assumptions = assumed;
      for (const std::size_t other : result) {
        assumptions.push_back(selector(other));
      }
      if (solver_.solve(assumptions)) {
        result.insert(witness);
      }
    }
    return result;
  }

  // An atom to split on, so that each half of the case needs fewer witnesses, as k ≥ 1 separates
  // the base of an induction from its step. It may not mention the witnesses that are yet to come.
  std::optional<Lit> parting(Lits assumed, const Witnesses& witnesses) {
    std::optional<Lit> best;
    std::size_t fewest = witnesses.size();
    assumed.emplace_back();
    for (std::size_t j = 0; j < std::min(atoms_.atoms().size(), max_partings) && fewest > 1; ++j) {
      const Atom& atom = atoms_.atoms()[j];
      if (atom.symbol == SymbolId{} || reaches(atom, local(*witnesses.begin()))) {
        continue;
      }
      std::size_t most = 0;
      for (const bool negative : {false, true}) {
        assumed.back() = {j, negative};
        most = most < fewest ? std::max(most, needed(assumed, witnesses).size()) : most;
      }
      best = most < fewest ? std::optional(assumed.back()) : best;
      fewest = std::min(fewest, most);
    }
    return best;
  }

  [[nodiscard]] Scope assuming(Scope scope, Lit lit) const {
    scope.assumed.push_back(lit);
    scope.conclusion.push_back(instantiate(atoms_.literal(~lit), scope.terms));
    return scope;
  }

  // Appends a call for each part of the case that needs a witness, so that the facts alone refute
  // the rest.
  void add_calls(const Scope& scope, const Witnesses& enough, std::vector<Fact>& calls) {
    library_->budget().poll();
    Witnesses witnesses = needed(scope.assumed, enough);
    if (witnesses.empty()) {
      return;
    }
    if (const std::optional<Lit> lit = parting(scope.assumed, witnesses)) {
      add_calls(assuming(scope, *lit), witnesses, calls);
      add_calls(assuming(scope, ~*lit), witnesses, calls);
      return;
    }
    const std::size_t first = witnesses.extract(witnesses.begin()).value();
    const Atom& iteration = refutation_->iterations[first];
    std::vector<Linear> arguments = locals(scope.arity);
    arguments.push_back(instantiate(iteration.indices.back(), scope.terms));
    calls.push_back(library_->call(descend(scope, first, witnesses), std::move(arguments)));
    add_calls(assuming(scope, atoms_.lit({iteration})), witnesses, calls);
  }

  // All that the rule for a case may use.
  std::vector<Fact> facts_in(const Scope& scope, const Witnesses& witnesses) {
    std::vector<Fact> facts;
    add_calls(scope, witnesses, facts);
    for (const Fact& fact : refutation_->facts) {
      facts.push_back(library_->under(scope.known, instantiate(fact, scope.terms)));
    }
    for (const Linear& condition : scope.known) {
      facts.push_back(library_->comparison_holds(condition));
    }
    return facts;
  }

  // The symbol δ(j) of the header's comment.
  DeltaId descend(Scope scope, std::size_t witness, const Witnesses& later) {
    const Literal whole = instantiate(Literal{refutation_->iterations[witness]}, scope.terms);
    const Linear j = local(scope.arity);
    const Literal prefix = ending_at(whole, j);
    const std::vector<AxiomId> definition = library_->schema()[whole.atom.symbol].definition;
    const Fact grows = library_->axiom(definition[2], prefix.atom.indices);
    const Fact empty = library_->axiom(definition[3], prefix.atom.indices);
    const Linear in_range = grows.guard[0];

    ++scope.arity;
    scope.terms[witness] = j;
    scope.known.push_back(whole.atom.indices.back() - j);
    scope.conclusion.push_back(whole);
    scope.assumed.push_back(~atoms_.lit({refutation_->iterations[witness]}));
    scope.assumed.push_back(selector(witness));
    Clause conclusion = scope.conclusion;
    conclusion.push_back(prefix);
    const auto rank = static_cast<Integer>(scope.terms.size() - scope.arity + 1);
    const DeltaId id =
        library_->declare("δ" + std::to_string(level_) + "." + std::to_string(++count_),
                          scope.arity, scope.known, conclusion, {level_, rank, in_range});

    // The cases within take j for the witness: the body fails there, and holds below.
    const Literal body = ~grows.clause[1];
    scope.conclusion.insert(scope.conclusion.end(), {body, grows.clause[2]});
    scope.known.push_back(in_range);
    std::vector<Fact> facts = facts_in(scope, later);
    std::vector<Linear> below = locals(scope.arity);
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
  Witnesses candidates_;
  Integer level_;
  std::size_t count_ = 0;
};

}  // namespace

void discharge(const Witnessed& refutation, DeltaId symbol, Library& library) {
  Discharge(refutation, library).run(symbol);
}

}  // namespace stabcert::lemmas
