#include "prover/lemmas/instantiation.hpp"

#include <algorithm>
#include <ranges>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/lemmas/descent.hpp"
#include "prover/lemmas/matching.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_shown_literals = 10;
constexpr std::size_t short_case = 30;  // characters

class Instantiation {
 public:
  Instantiation(Library& library, Effort& effort, std::uint32_t seed)
      : library_(&library),
        effort_(&effort),
        solver_(library, effort),
        universals_(library.schema()) {
    solver_.vary(seed);
  }

  void run(DeltaId symbol, std::span<const DeltaId> lemmas, Attempt& attempt) {
    effort_->spend(20 * schema().symbols.size());  // for the caller's copy of the library
    state(symbol, lemmas);
    while (solver_.solve(assumptions())) {
      if (!refine(attempt)) {
        attempt.exhausted = true;
        return;
      }
    }
    drop_idle_witnesses();
    Witnessed refutation{witnessed_, {}, {}};
    for (auto& [fact, selector] : solver_.facts_used()) {
      const auto* call = std::get_if<Call>(&fact.source.step);
      if (call != nullptr && std::ranges::count(lemmas, call->callee) != 0) {
        attempt.lemmas_used.insert(call->callee);
      }
      if (selector) {
        const auto witness = std::ranges::find(selectors_, *selector) - selectors_.begin();
        refutation.laws.emplace_back(witness, std::move(fact.clause));
      } else {
        refutation.facts.push_back(std::move(fact));
      }
    }
    discharge(refutation, symbol, *library_);
    attempt.proved = true;
  }

 private:
  [[nodiscard]] const Schema& schema() const { return library_->schema(); }

  [[nodiscard]] Lits assumptions() const {
    Lits lits = goal_;
    lits.insert(lits.end(), selectors_.begin(), selectors_.end());
    return lits;
  }

  void state(DeltaId symbol, std::span<const DeltaId> lemmas) {
    for (const Literal& literal : Clause((*library_)[symbol].contract.conclusions[0].clause)) {
      goal_.push_back(solver_.lit(~literal));
    }
    for (const DeltaId lemma : lemmas) {
      solver_.add(library_->call(lemma, {}));
    }
    date(0);
    for (std::size_t j = 1; j < schema().assertions; ++j) {
      const auto id = static_cast<AxiomId>(j);
      if (schema()[id].arity == 0) {
        solver_.add(library_->axiom(id, {}));
      } else {
        axioms_.push_back(id);
      }
    }
    // The proof of a lemma seldom needs the schema's own goal, so the atoms of that count as older.
    date(goal_.empty() ? 0 : 2, 0);
  }

  // Gives this age to the atoms that have none yet, and the next to the new terms in them.
  void date(int age) { date(age, age); }

  // The same, where the terms count from another age than their atoms.
  void date(int age, int term_age) {
    while (ages_.atoms.size() < solver_.atoms()) {
      const Lit lit(ages_.atoms.size(), false);
      ages_.atoms.push_back(age);
      const auto date_terms = [&](const std::vector<Linear>& terms) {
        for (const Linear& term : terms) {
          if (!ages_.terms.contains(term)) {
            ages_.terms.emplace(term, term_age + 1 + (term_age > 0 ? ages_.drift(term) : 0));
            ages_.origins.try_emplace(term.monomials, term.constant);
          }
        }
      };
      if (solver_.is_cell(lit)) {
        date_terms(solver_.literal(lit).atom.indices);
      }
      for (const Variable variable : solver_.applications(lit)) {
        date_terms(solver_.vocabulary().application(variable)->head.indices);
        date_terms(solver_.vocabulary().application(variable)->arguments);
      }
    }
  }

  // Adds the youngest of the instances, witnesses and rules that the model has overlooked. False if
  // there is none at any age.
  bool refine(Attempt& attempt) {
    date(max_age_);
    std::vector<Claim> claims =
        mapped(axioms_, [&](AxiomId id) { return Claim{&universals_.of(id), {}, 0, {}}; });
    for (const Lit lit : solver_.relevant()) {
      if (solver_.is_cell(lit) && !lit.negative() && !auxiliary_.contains(lit.atom())) {
        Literal literal = solver_.literal(lit);
        if (is_iteration(schema(), literal)) {
          claims.push_back({&universals_.of(literal.atom.symbol), std::move(literal.atom.indices),
                            ages_.atoms[lit.atom()], lit});
        }
      }
    }
    Matching matching(solver_, ages_, std::move(claims), made_, *effort_);
    const std::multimap<int, Lit> closed = unopened();
    for (;; ++max_age_) {
      matching.search(max_age_);
      std::erase_if(matching.wishes,
                    [&](const Wish& wish) { return granted_.contains(wish.key()); });
      if (!matching.matches.empty() || !matching.wishes.empty() ||
          (!closed.empty() && closed.begin()->first <= max_age_)) {
        break;
      }
      // The case to show the user is an early one, which is near the goal, unless that says little.
      if (max_age_ <= 2 || attempt.open_case.size() < short_case) {
        attempt.open_case = open_case();
      }
      if (max_age_ >= matching.greatest_age() && closed.empty()) {
        return false;
      }
    }
    for (const auto& [age, lit] :
         std::ranges::subrange(closed.begin(), closed.upper_bound(max_age_))) {
      open(lit, age);
    }
    for (Claim& instance : matching.matches) {
      const auto& [universal, arguments, age, owner] = instance;
      solver_.add(owner ? library_->instance(solver_.literal(*owner).atom, arguments.back())
                        : library_->axiom(universal->axiom.value(), arguments),
                  owner);
      date(age);
      made_.push_back(std::move(instance));
    }
    for (const Wish& wish : matching.wishes) {
      grant(wish);
    }
    return true;
  }

  // The false iterations without a witness, and the defined symbols without their rule, by age. Of
  // those whose indices have the same values, the youngest will do until the others are overdue.
  std::multimap<int, Lit> unopened() {
    std::multimap<int, Lit> result;
    std::map<std::pair<SymbolId, Point>, std::pair<int, Lit>> youngest;
    for (const Lit lit : solver_.relevant()) {
      if (!solver_.is_cell(lit)) {
        continue;
      }
      const Literal literal = solver_.literal(lit);
      const bool defined = is_defined(schema(), literal);
      if (defined || (lit.negative() && is_iteration(schema(), literal))) {
        effort_->spend(50);
        const Point values = solver_.values(literal.atom.indices);
        int age = ages_.atoms[lit.atom()];
        for (const Linear& index : literal.atom.indices) {
          age = defined ? std::max(age, ages_.terms.at(index)) : age;
        }
        if (defined && values[0] > 0) {
          const Linear previous = literal.atom.indices[0] - 1;
          age += ages_.terms.contains(previous) && ages_.terms.at(previous) <= age
                     ? 0
                     : ages_.drift(previous);
        }
        if (!opened_.contains(lit)) {
          result.emplace(age + overdue, lit);
        }
        const std::pair entry(opened_.contains(lit) ? -1 : age, lit);
        auto& best = youngest.try_emplace({literal.atom.symbol, values}, entry).first->second;
        best = std::min(best, entry);
      }
    }
    for (const auto& [values, entry] : youngest) {
      if (entry.first >= 0) {
        result.insert(entry);
      }
    }
    return result;
  }

  void open(Lit lit, int age) {
    if (!opened_.insert(lit).second) {
      return;
    }
    if (is_defined(schema(), solver_.literal(lit))) {
      solver_.unfold(lit);
    } else {
      add_witness(lit, age);
    }
    date(age);
  }

  // ¬It(high) → low ≤ j ≤ high ∧ ¬body(j) ∧ It(j-1). Returns It(j-1).
  Literal add_witness(Lit fails, int age) {
    if (witnessed_.size() == FactSolver::max_locals) {
      throw Abandoned();
    }
    const Literal whole = ~solver_.literal(fails);
    const Variable j = local(witnessed_.size());
    const Linear high = whole.atom.indices.back();
    // It(j-1) ∧ body(j) → It(j), for low ≤ j
    const Fact grows = library_->axiom(schema()[whole.atom.symbol].definition[2],
                                       ending_at(whole, j).atom.indices);
    witnessed_.push_back(whole.atom);
    selectors_.push_back(solver_.selector());
    solver_.declare(j);
    ages_.origins.emplace(Linear(j).monomials, 0);
    for (const Literal& law : {library_->at_least_zero(grows.guard[0]),
                               library_->at_least_zero(high - j), grows.clause[1]}) {
      solver_.add({{whole, law}, {}, {}}, fails, selectors_.back());
    }
    ages_.terms.try_emplace(j, age + 1);
    date(age);
    // Most inductions are on an outermost counter, so the hypothesis of an inner one is older.
    solver_.add({{whole, ~grows.clause[2]}, {}, {}}, fails, selectors_.back());
    date(counters_in(whole.atom).empty() ? age : age + 2);
    return ~grows.clause[2];
  }

  // Makes a variable with the value that is wished for: the witness of Library::exceeds.
  void grant(const Wish& wish) {
    if (!granted_.insert(wish.key()).second) {
      return;
    }
    const auto at_its_end = [&](const Literal& iteration) {
      const Lit lit = solver_.lit(iteration);
      solver_.add(library_->instance(iteration.atom, iteration.atom.indices.back()), lit);
      auxiliary_.insert(lit.atom());
      return lit;
    };
    const Lit exceeds = at_its_end(library_->exceeds(wish.term, wish.factor, wish.low, wish.high));
    solver_.split(exceeds);
    if (opened_.insert(~exceeds).second) {
      ages_.terms.try_emplace(local(witnessed_.size()), wish.age);
      at_its_end(add_witness(~exceeds, wish.age));
    }
    date(wish.age);
  }

  // Leaves the solver refuted, with the selectors of a minimal set of witnesses.
  void drop_idle_witnesses() {
    effort_->allow(2 * effort_->left() + 10'000'000);
    Lits lits = assumptions();
    const auto keep_core = [&] {
      for (Lit& lit : std::span(lits).subspan(goal_.size())) {
        lit = Lit(lit.atom(), lit.negative() || std::ranges::count(solver_.core(), lit) == 0);
      }
    };
    keep_core();
    for (Lit& lit : std::span(lits).subspan(goal_.size()) | std::views::reverse) {
      if (!lit.negative()) {
        lit = ~lit;
        if (solver_.solve(lits)) {
          lit = ~lit;
        } else {
          keep_core();
        }
      }
    }
    solver_.solve(lits);
  }

  // The ranges of the witnesses and the youngest literals of the user's symbols.
  [[nodiscard]] std::string open_case() const {
    const FormulaText wording(schema());
    std::vector<std::string> parts;
    std::multimap<int, std::string> literals;
    std::set<Atom> bounds;  // that only repeat an equality
    for (const Lit lit : solver_.relevant()) {
      const Literal literal = solver_.literal(lit);
      const auto witness = std::ranges::find(witnessed_, literal.atom);
      if (witness != witnessed_.end() && lit.negative()) {
        parts.push_back(wording.linear(low_of(schema(), literal)) + " <= " +
                        wording.counter(static_cast<std::size_t>(witness - witnessed_.begin())) +
                        " <= " + wording.linear(witness->indices.back()));
      }
      if (!bounds.contains(literal.atom) &&
          (!solver_.applications(lit).empty() || !schema()[literal.atom.symbol].spelling.empty())) {
        literals.emplace(ages_.atoms[lit.atom()], wording.formula(literal, 0));
      }
      const auto* equality = meaning_of<Equality>(schema(), literal);
      if (equality != nullptr && equality->bounds) {
        for (const Literal& bound :
             operands_of(schema(), operands_of(schema(), literal.atom)[0].atom)) {
          bounds.insert(bound.atom);
        }
      }
    }
    for (const auto& [age, literal] : literals | std::views::take(max_shown_literals)) {
      if (std::ranges::count(parts, literal) == 0) {
        parts.push_back(literal);
      }
    }
    return join(parts, ", ") + (literals.size() > max_shown_literals ? ", ..." : "");
  }

  Library* library_;
  Effort* effort_;
  FactSolver solver_;
  Universals universals_;
  std::vector<AxiomId> axioms_;  // the assertions that have variables
  Lits goal_;
  int max_age_ = 1;  // of what is added
  Ages ages_;
  std::vector<Claim> made_;  // the instances so far
  std::set<Lit> opened_;
  std::vector<Atom> witnessed_;
  Lits selectors_;  // one for each witness
  std::set<Wish::Key> granted_;
  std::set<std::size_t> auxiliary_;  // the iterations that only serve a wish
};

}  // namespace

Attempt derive(DeltaId symbol, std::span<const DeltaId> lemmas, Library& library, Effort& effort,
               std::uint32_t seed) {
  Attempt attempt;
  try {
    Instantiation(library, effort, seed).run(symbol, lemmas, attempt);
  } catch (const Abandoned&) {
    attempt.proved = false;
  } catch (const Error&) {
    attempt.exhausted = true;  // a number has overflowed
  }
  return attempt;
}

}  // namespace stabcert::lemmas
