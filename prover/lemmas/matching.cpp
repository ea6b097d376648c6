#include "prover/lemmas/matching.hpp"

#include <algorithm>
#include <climits>

#include "prover/base/counters.hpp"
#include "prover/base/sums.hpp"

namespace stabcert::lemmas {
namespace {

// What a guess adds to the age of an instance.
constexpr int at_a_bound = 1;   // the end of a range, or where a comparison turns
constexpr int loose_match = 2;  // an atom of the right symbol, but of the wrong sign or row
constexpr int at_any_term = 3;

// How much older an instance may be if it brings no new atom or term.
constexpr int lookahead = 2;

constexpr std::size_t max_matches = 300;

// Whether an application such as a_i is among the summands, so that the term can be no index.
bool has_data(const Linear& term) {
  return reaches(term, local(FactSolver::max_locals));
}

// Keeps the youngest choice for each value.
template <typename Choices, typename Choice>
void offer(Choices& choices, Integer value, const Choice& choice) {
  const auto [entry, is_new] = choices.try_emplace(value, choice);
  if (choice.age < entry->second.age) {
    entry->second = choice;
  }
}

}  // namespace

Matching::Matching(const FactSolver& solver, const Ages& ages, std::vector<Claim> claims,
                   const std::vector<Claim>& made, Effort& effort)
    : solver_(&solver), ages_(&ages), claims_(std::move(claims)), effort_(&effort) {
  std::map<Variable, int> applications;
  for (const Lit lit : solver.relevant()) {
    if (solver.is_cell(lit)) {
      const Atom atom = solver.literal(lit).atom;
      add_site(atom.symbol, lit.negative() ? Sign::negative : Sign::positive,
               {atom.indices.begin(), atom.indices.end()}, ages.atoms[lit.atom()]);
    }
    for (const Variable variable : solver.applications(lit)) {
      int& age = applications.try_emplace(variable, INT_MAX).first->second;
      age = std::min(age, ages.atoms[lit.atom()]);
    }
  }
  for (const auto& [variable, age] : applications) {
    const auto& [head, arguments] = *solver.vocabulary().application(variable);
    std::vector<std::optional<Linear>> terms(head.indices.begin(), head.indices.end());
    for (const Linear& argument : arguments) {
      terms.push_back(solver.vocabulary().is_integral(argument) ? std::optional(argument)
                                                                : std::nullopt);
    }
    add_site(head.symbol, Sign::both, terms, age);
  }
  for (const auto& [term, age] : ages.terms) {
    if (term.monomials.size() == 1 && term == term.monomials[0].variable && !has_data(term)) {
      offer(known_, solver.value(term).floor(), Choice{term, age});
    }
  }
  for (const auto& [universal, given, age, owner] : claims_) {
    oldest_ = std::max(oldest_, age);
    for (Pattern pattern : universal->patterns) {
      for (std::optional<Linear>& term : pattern.positions) {
        term = term && !reaches(*term, local(given.size()))
                   ? std::optional(instantiate(*term, given))
                   : std::nullopt;
      }
      add_site(pattern.symbol, pattern.sign, pattern.positions, given.empty() ? age + 2 : age);
    }
  }
  // An instance that the model relies on stands for all others whose terms have the same values.
  for (const auto& [universal, arguments, age, owner] : made) {
    effort.spend(10 + 15 * arguments.size());
    made_.emplace(universal, arguments);
    if (!owner || solver.is_relevant(*owner)) {
      taken_.emplace(universal, solver.values(arguments));
    }
  }
}

int Matching::age_of(const Linear& term, int otherwise) const {
  const auto found = ages_->terms.find(term);
  return found == ages_->terms.end() ? otherwise + ages_->drift(term) : found->second;
}

void Matching::add_site(SymbolId symbol, Sign sign, const std::vector<std::optional<Linear>>& terms,
                        int age) {
  effort_->spend(20 + 30 * terms.size());
  Site site{sign, {}};
  for (const std::optional<Linear>& term : terms) {
    age = term ? std::max(age, age_of(*term, 2)) : age;
  }
  for (const std::optional<Linear>& term : terms) {
    std::optional<Position>& position = site.positions.emplace_back();
    if (term) {
      position = {*term, solver_->value(*term).floor(), age};
      oldest_ = std::max(oldest_, position->age);
      if (!has_data(*term)) {
        offer(known_, position->value, Choice{*term, position->age});
      }
    }
  }
  if (std::ranges::any_of(site.positions, [](const auto& known) { return known.has_value(); })) {
    sites_[symbol].push_back(std::move(site));
  }
}

int Matching::greatest_age() const {
  return oldest_ + at_any_term + 1;
}

void Matching::search(int age) {
  max_age_ = age;
  for (const Claim& claim : claims_) {
    arguments_ = claim.given;
    point_ = solver_->parameters();
    std::ranges::copy(solver_->values(arguments_), std::back_inserter(point_));
    if (claim.age <= max_age_ + lookahead) {
      extend(claim, claim.age);
    }
  }
  if (matches.empty()) {
    matches = std::move(novel_);
  }
}

// Decides whether to make the instance that is chosen. It misses an atom or a term if the model has
// no value for that. With several misses it can seldom refute the model, so it waits longer.
void Matching::judge(const Claim& claim, int age) {
  effort_->spend(20);
  const Universal& universal = *claim.universal;
  std::pair key(&universal, Point(point_.begin() + max_parameters, point_.end()));
  const std::size_t before = solver_->misses();
  const auto satisfied = [&](const Literal& literal) {
    return solver_->evaluate(literal, point_) == Truth::yes;
  };
  if (taken_.contains(key) || std::ranges::any_of(universal.clause, satisfied)) {
    if (age + overdue <= max_age_ && novel_.size() < max_matches &&
        made_.emplace(&universal, arguments_).second) {
      novel_.push_back({&universal, arguments_, age, claim.owner});
    }
    return;
  }
  const std::size_t misses = solver_->misses() - before;
  if (misses == 0 || (age + (misses > 1 ? 1 : 0) <= max_age_ && novel_.size() < max_matches)) {
    taken_.insert(std::move(key));
    made_.emplace(&universal, arguments_);
    (misses == 0 ? matches : novel_).push_back({&universal, arguments_, age, claim.owner});
  }
}

// Chooses a term for the next variable, in every way.
void Matching::extend(const Claim& claim, int age) {
  const Universal& universal = *claim.universal;
  if (arguments_.size() == universal.arity) {
    judge(claim, age);
    return;
  }
  for (const auto& [value, choice] : choices(universal, age)) {
    if (matches.size() < max_matches) {
      arguments_.push_back(choice.term);
      point_.push_back(value);
      extend(claim, std::max(age, choice.age));
      point_.pop_back();
      arguments_.pop_back();
    }
  }
}

// Judged by the conditions that hold no later variable.
bool Matching::in_range(const Universal& universal, Integer value) {
  point_.push_back(value);
  const bool fits = std::ranges::all_of(universal.guard, [&](const Linear& condition) {
    return reaches(condition, local(arguments_.size() + 1)) || evaluate(condition, point_) >= 0;
  });
  point_.pop_back();
  return fits;
}

// The terms to try for the next variable, the youngest for each value: those at which a pattern
// matches, then the ends of its range and of comparisons, data that it equals, and any known term.
Matching::Choices Matching::choices(const Universal& universal, int age) {
  const Variable variable = local(arguments_.size());
  const auto is_decided = [&](const Linear& expression) {
    return !expression.is_constant() && expression.monomials.back().variable == variable;
  };
  Choices result;
  for (const Pattern& pattern : universal.patterns) {
    for (std::size_t j = 0; j < pattern.positions.size(); ++j) {
      if (pattern.positions[j] && is_decided(*pattern.positions[j])) {
        match(universal, pattern, j, age, result);
      }
    }
  }
  // The ends of a range are tried later for an axiom than for an iteration. Matching serves an
  // axiom well, while an iteration from the goal may have nothing to be matched with.
  const bool is_axiom = universal.axiom && !universal.patterns.empty();
  const auto guess = [&](Integer value, const Choice& choice) {
    if (choice.age <= max_age_ && in_range(universal, value)) {
      offer(result, value, choice);
    }
  };
  for (const Guard* conditions : {&universal.guard, &universal.turns}) {
    for (const Linear& condition : *conditions) {
      if (const Integer sign = condition.coefficient(variable);
          is_decided(condition) && std::abs(sign) == 1) {
        effort_->spend(40);
        const Linear bound = variable - sign * condition;
        const Linear term = instantiate(bound, arguments_);
        guess(evaluate(bound, point_), {term, age_of(term, 1) + at_a_bound + (is_axiom ? 1 : 0)});
      }
    }
  }
  for (const Term& equation : universal.equations) {
    if (is_decided(equation.offset) && std::max(age, 1) + at_a_bound <= max_age_) {
      solve(universal, equation, std::max(age, 1) + at_a_bound, result);
    }
  }
  for (const auto& [value, choice] : known_) {
    guess(value, {choice.term, choice.age + at_any_term});
  }
  return result;
}

// The site clashes with the pattern if their signs differ and their other positions agree.
int Matching::mismatch(const Pattern& pattern, const Site& site) const {
  bool clashes = pattern.sign == Sign::both || pattern.sign != site.sign;
  for (std::size_t j = 0; clashes && j < pattern.positions.size(); ++j) {
    const std::optional<Linear>& term = pattern.positions[j];
    clashes = !term || !site.positions[j] || reaches(*term, local(arguments_.size())) ||
              evaluate(*term, point_) == site.positions[j]->value;
  }
  return clashes ? 0 : loose_match;
}

// Solves factor·variable + rest = the site's term, for each site of the pattern's symbol.
void Matching::match(const Universal& universal, const Pattern& pattern, std::size_t position,
                     int age, Choices& choices) {
  Linear rest = *pattern.positions[position];
  const Integer factor = rest.monomials.back().coefficient;
  rest.monomials.pop_back();
  const Integer rest_value = evaluate(rest, point_);
  for (const Site& site : sites_[pattern.symbol]) {
    effort_->spend(2);
    const std::optional<Position>& target = site.positions[position];
    if (!target || target->age > max_age_ + lookahead ||
        add(target->value, -rest_value) % factor != 0) {
      continue;
    }
    const Integer value = (target->value - rest_value) / factor;
    const int doubt = mismatch(pattern, site);
    const int cost = target->age + doubt;
    const auto rival = choices.find(value);
    if ((doubt > 0 && cost > max_age_) || (rival != choices.end() && rival->second.age <= cost) ||
        !in_range(universal, value)) {
      continue;
    }
    effort_->spend(30);
    const Linear multiple = (factor > 0 ? 1 : -1) * (target->term - instantiate(rest, arguments_));
    const std::optional<Linear> term = quotient(multiple, std::abs(factor));
    if (term && !has_data(*term)) {
      offer(choices, value, Choice{*term, cost});
      continue;
    }
    wish(universal, solver_->vocabulary().unflatten(multiple), std::abs(factor),
         std::max(age, cost));
    if (const auto known = known_.find(value); known != known_.end()) {
      offer(choices, value, Choice{known->second.term, std::max(cost, known->second.age)});
    }
  }
}

// From f_i = j, the choice of f_i for j.
void Matching::solve(const Universal& universal, Term equation, int age, Choices& choices) {
  const Integer factor = equation.offset.monomials.back().coefficient;
  equation.offset.monomials.pop_back();
  Term multiple;
  add_multiple(multiple, factor > 0 ? -1 : 1, equation);
  if (reaches(multiple, local(arguments_.size()))) {
    return;
  }
  const std::optional<smt::Value> data = solver_->evaluate(multiple, point_);
  if (!data || !data->is_whole() || data->floor() % factor != 0) {
    return;
  }
  if (const Integer value = data->floor() / std::abs(factor); in_range(universal, value)) {
    wish(universal, instantiate(multiple, arguments_), std::abs(factor), age);
    if (const auto known = known_.find(value); known != known_.end()) {
      offer(choices, value, Choice{known->second.term, std::max(age, known->second.age)});
    }
  }
}

// The range is that of the variable's own iteration, whose two bounds come first in a guard.
void Matching::wish(const Universal& universal, Term term, Integer factor, int age) {
  if (age > max_age_) {
    return;
  }
  const Variable variable = local(arguments_.size());
  const auto bound = [&](Integer sign) {
    const auto own = std::ranges::find_if(universal.guard, [&](const Linear& condition) {
      return condition.coefficient(variable) == sign &&
             !reaches(condition, local(arguments_.size() + 1));
    });
    return instantiate(variable - sign * *own, arguments_);
  };
  wishes.push_back({std::move(term), factor, bound(1), bound(-1), age});
}

}  // namespace stabcert::lemmas
