#include "prover/smt/closure.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/smt/hull.hpp"

namespace stabcert::smt {
namespace {

constexpr std::size_t max_paired = 10;  // sums whose sums and differences get bounds too

Claim opposite(Claim claim) {
  std::visit([](auto& condition) { condition = ~condition; }, claim.condition);
  return claim;
}

// One side of a part, with the solver for that part.
struct View {
  PartSolver* solver = nullptr;
  Side side = nullptr;
  Linear position;
  std::vector<std::optional<Lit>> switches = {};  // by class: excludes it as it is now
};

// The states found so far that agree in what the guess keeps apart.
struct StateClass {
  std::vector<Integer> key;  // those values: the propositions as 0 or 1, and then the numbers
  Hull hull;
  Lits constants;     // the literals of the state that all its points have
  Integer steps = 0;  // from the start to its first point
  Claims claims = {};
};

class Closure {
 public:
  Closure(const System& system, Vocabulary& vocabulary, const Dimensions& dimensions,
          std::deque<PartSolver>& solvers, Guess guess)
      : system_(system),
        vocabulary_(vocabulary),
        guess_(guess),
        start_{&solvers[number(Zone::base)], &StateVariable::base, 0},
        from_{&solvers[number(Zone::step)], &StateVariable::before, Linear(system.frame.k()) - 1},
        to_{&solvers[number(Zone::step)], &StateVariable::after, system.frame.k()},
        goal_{&solvers[number(Zone::top)], &StateVariable::top, system.frame.length()} {
    if (!guess.upwards) {
      std::swap(start_, goal_);
      std::swap(from_, to_);
    }
    if (guess.apart == Apart::everything) {
      keyed_ = dimensions.variables;
    } else {
      variables_ = dimensions.variables;
      variables_.push_back(system.frame.k());
      choose_sums(dimensions.compared);
    }
  }

  // The solvers serve further guesses, for which the hypotheses of this one must be off.
  void retire() {
    for (std::size_t j = 0; j < classes_.size(); ++j) {
      outdate(j);
    }
  }

  Findings run(bool gives_up_early) {
    for (const View* view : {&start_, &to_}) {
      for (const Variable variable : numbers()) {
        view->solver->values().watch(at(*view, variable));
      }
    }
    bool meets_goal = false;
    std::optional<std::size_t> source;  // nothing for the start
    do {
      // A class that grows is back among the open ones, and its new claims are tried then.
      for (std::size_t grown = SIZE_MAX; source != grown && escapes(source);) {
        grown = absorb(source ? to_ : start_, source ? classes_[*source].steps + 1 : 0);
        meets_goal = meets_goal || goal_.solver->solve(lits(goal_, classes_[grown].claims));
        if (meets_goal && guess_.apart == Apart::everything) {
          return {false, {}, classes_[grown].steps};
        }
        if (meets_goal && gives_up_early) {
          return {};
        }
      }
      source = open_.empty() ? std::nullopt : std::optional(open_.extract(open_.begin()).value());
    } while (source);
    if (!meets_goal) {
      trim();
    }
    return {!meets_goal, layers()};
  }

 private:
  void choose_sums(const std::vector<Linear>& compared) {
    if (guess_.bounded == Bounded::nothing) {
      return;
    }
    std::vector<Linear> sums(variables_.begin(), variables_.end());
    sums.insert(sums.end(), compared.begin(), compared.end());
    const std::size_t paired = guess_.bounded == Bounded::pairs ? sums.size() : 0;
    for (std::size_t j = 0; j < std::min(paired, max_paired); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        sums.insert(sums.end(), {sums[i] + sums[j], sums[i] - sums[j]});
      }
    }
    std::set<Linear> both_signs;
    for (const Linear& sum : sums) {
      both_signs.insert({sum, -1 * sum});
    }
    // The range of k goes without saying.
    const Linear k = system_.frame.k();
    std::ranges::copy_if(both_signs, std::back_inserter(sums_), [&](const Linear& sum) {
      return !sum.is_constant() && (guess_.apart != Apart::never || (sum != k && sum != -1 * k));
    });
  }

  Linear at(const View& view, const Linear& term) {
    return at_position(term, view.position, system_.frame, vocabulary_);
  }

  // The numbers of a state.
  [[nodiscard]] const std::vector<Variable>& numbers() const {
    return guess_.apart == Apart::everything ? keyed_ : variables_;
  }

  Lits lits(const View& view, const Claims& claims) {
    return mapped(claims, [&](const Claim& claim) {
      const Lit* lit = std::get_if<Lit>(&claim.condition);
      return lit != nullptr ? system_.at(view.side, *lit)
                            : view.solver->lit(instantiate(literal_of(claim, system_, vocabulary_),
                                                           system_.frame.at(view.position)));
    });
  }

  // `assumptions`, and that the state in view is in no class.
  Lits outside(View& view, Lits assumptions) {
    view.switches.resize(classes_.size());
    for (std::size_t j = 0; j < classes_.size(); ++j) {
      if (!view.switches[j]) {
        view.switches[j] = view.solver->new_switch();
        Lits cube = lits(view, classes_[j].claims);
        cube.push_back(*view.switches[j]);
        view.solver->add_hypothesis(negated(std::move(cube)));
      }
      assumptions.push_back(*view.switches[j]);
    }
    return assumptions;
  }

  bool escapes(std::optional<std::size_t> source) {
    return source ? to_.solver->solve(outside(to_, lits(from_, classes_[*source].claims)))
                  : start_.solver->solve(outside(start_, {}));
  }

  void outdate(std::size_t j) {
    for (View* view : {&start_, &to_}) {
      if (j < view->switches.size() && view->switches[j]) {
        view->solver->add_hypothesis({~*std::exchange(view->switches[j], std::nullopt)});
      }
    }
  }

  // Adds the state of the solver's model to its class, and returns that.
  std::size_t absorb(const View& view, Integer steps) {
    std::map<Variable, Value> values;
    for (const Variable variable : numbers()) {
      values[variable] = view.solver->values().value(at(view, variable));
    }
    const ValueOf point = [&](const Linear& sum) {
      return evaluate_by(sum, [&](Variable variable) { return values.at(variable); });
    };
    Lits state;
    std::vector<Integer> key;
    for (std::size_t j = 0; j < system_.state.size(); ++j) {
      state.emplace_back(j, !view.solver->holds(system_.at(view.side, Lit(j, false))));
      if (guess_.apart != Apart::never) {
        key.push_back(state.back().negative() ? 0 : 1);
      }
    }
    for (const Variable variable : keyed_) {
      key.push_back(values[variable].floor());
    }
    const auto [entry, is_new] = positions_.try_emplace(key, classes_.size());
    if (is_new) {
      classes_.push_back({key, Hull(variables_, sums_, point), state, steps});
    }
    StateClass& grown = classes_[entry->second];
    grown.hull.add(point);
    std::erase_if(grown.constants, [&](Lit lit) { return lit != state[lit.atom()]; });
    grown.claims = claims_of(grown);
    outdate(entry->second);
    open_.insert(entry->second);
    return entry->second;
  }

  // That number j of a key is from `low` to `high`, where nothing is no bound.
  [[nodiscard]] Claims between(std::size_t j, std::optional<Integer> low,
                               std::optional<Integer> high) const {
    if (j < system_.state.size()) {
      return {{Lit(j, low.value_or(0) == 0)}};
    }
    const Linear variable = keyed_[j - system_.state.size()];
    Claims claims;
    if (low) {
      claims.push_back({Constraint{variable - *low}});
    }
    if (high) {
      claims.push_back({Constraint{*high - variable}});
    }
    return claims;
  }

  // Those of the key come first.
  [[nodiscard]] Claims claims_of(const StateClass& states) const {
    Claims claims = mapped(states.constants, [](Lit lit) { return Claim{lit}; });
    for (std::size_t j = system_.state.size(); j < states.key.size(); ++j) {
      std::ranges::copy(between(j, states.key[j], states.key[j]), std::back_inserter(claims));
    }
    for (Constraint& bound : states.hull.bounds(vocabulary_)) {
      claims.push_back({std::move(bound)});
    }
    for (const auto& [sum, modulus] : states.hull.congruences()) {
      // The remainder of a sum of counters alone is no term, but a defined symbol.
      if (guess_.congruences && vocabulary_.is_integral(sum) &&
          vocabulary_.application(sum.monomials.back().variable) != nullptr) {
        claims.push_back({Constraint{sum, Relation::equal}, modulus});
      }
    }
    return claims;
  }

  [[nodiscard]] std::size_t claims_of_key() const {
    return guess_.apart == Apart::never ? 0 : system_.state.size() + 2 * keyed_.size();
  }

  // Keeps the claims that contradict the goal, and those that the step needs to preserve them.
  void trim() {
    const std::vector<Claims> all = mapped(classes_, &StateClass::claims);
    for (StateClass& states : classes_) {
      states.claims.resize(claims_of_key());
    }
    retire();
    const auto need = [&](std::size_t j, const View& view, bool is_step) {
      const Lits assumed = lits(view, all[j]);
      if (view.solver->solve(is_step ? outside(to_, assumed) : assumed)) {
        throw Error("an invariant is not inductive");
      }
      Claims& kept = classes_[j].claims;
      const std::size_t before = kept.size();
      for (const Lit lit : view.solver->core()) {
        const auto position =
            static_cast<std::size_t>(std::ranges::find(assumed, lit) - assumed.begin());
        if (position < assumed.size() && std::ranges::count(kept, all[j][position]) == 0) {
          kept.push_back(all[j][position]);
        }
      }
      if (kept.size() > before) {
        outdate(j);
      }
      return kept.size() > before;
    };
    for (std::size_t j = 0; j < all.size(); ++j) {
      need(j, goal_, false);
    }
    for (bool changed = guess_.apart != Apart::everything; std::exchange(changed, false);) {
      for (std::size_t j = 0; j < all.size(); ++j) {
        changed = need(j, from_, true) || changed;
      }
    }
  }

  // From `top` downwards, the layers are the classes. From `base` upwards, they are all the rest.
  [[nodiscard]] std::vector<Claims> layers() const {
    if (!guess_.upwards) {
      return mapped(classes_, &StateClass::claims);
    }
    std::vector<Claims> result;
    complement(mapped(positions_, [](const auto& entry) { return entry.second; }), 0, {}, result);
    return result;
  }

  // The states that meet `path` and are in none of these classes, whose keys are sorted and agree
  // before number j.
  void complement(std::span<const std::size_t> group, std::size_t j, const Claims& path,
                  std::vector<Claims>& result) const {
    const auto with = [&](const Claims& more) {
      Claims longer = path;
      longer.insert(longer.end(), more.begin(), more.end());
      return longer;
    };
    if (group.empty()) {
      result.push_back(path);
      return;
    }
    if (j == classes_[group[0]].key.size()) {
      for (const Claim& claim : std::span(classes_[group[0]].claims).subspan(claims_of_key())) {
        result.push_back(with({opposite(claim)}));
      }
      return;
    }
    const bool is_proposition = j < system_.state.size();
    std::optional<Integer> low = is_proposition ? std::optional<Integer>(0) : std::nullopt;
    while (!group.empty()) {
      const Integer value = classes_[group[0]].key[j];
      const auto count = static_cast<std::size_t>(std::ranges::count(
          group, value, [&](std::size_t member) { return classes_[member].key[j]; }));
      if (low != value) {
        result.push_back(with(between(j, low, value - 1)));
      }
      complement(group.first(count), j + 1, with(between(j, value, value)), result);
      group = group.subspan(count);
      low = add(value, 1);
    }
    if (!is_proposition || low == 1) {
      result.push_back(with(between(j, low, std::nullopt)));
    }
  }

  const System& system_;
  Vocabulary& vocabulary_;
  Guess guess_;
  View start_;
  View from_;
  View to_;
  View goal_;
  std::vector<Variable> keyed_;      // numbers that keep classes apart
  std::vector<Variable> variables_;  // of the hulls
  std::vector<Linear> sums_;
  std::vector<StateClass> classes_;
  std::map<std::vector<Integer>, std::size_t> positions_;
  std::set<std::size_t> open_;  // classes whose successors may be missing; the oldest is next
};

}  // namespace

Literal literal_of(const Claim& claim, const System& system, Vocabulary& vocabulary) {
  if (const Lit* lit = std::get_if<Lit>(&claim.condition)) {
    return system.in_k({*lit})[0];
  }
  const auto& constraint = std::get<Constraint>(claim.condition);
  if (claim.modulus == 0) {
    return name(constraint, vocabulary);
  }
  const Literal divides = vocabulary.name_divisible(constraint.sum, claim.modulus);
  return constraint.relation == Relation::equal ? divides : ~divides;
}

Findings closure_of(const System& system, Vocabulary& vocabulary, const Dimensions& dimensions,
                    std::deque<PartSolver>& solvers, Guess guess, bool gives_up_early) {
  Closure closure(system, vocabulary, dimensions, solvers, guess);
  Findings findings = closure.run(gives_up_early);
  if (!findings.decides(system)) {
    closure.retire();
  }
  return findings;
}

}  // namespace stabcert::smt
