#include "prover/lemmas/guess.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <ranges>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"

namespace stabcert::lemmas {
namespace {

// Values for n and for the other parameters. They differ, so that a bound can be told from another.
constexpr std::array<std::pair<Integer, Integer>, 6> sample_values{
    {{4, 5}, {3, 2}, {1, 3}, {6, 1}, {5, 3}, {6, 6}}};
constexpr std::size_t max_instances = 3;
constexpr std::size_t max_occurrences = 4;
constexpr std::size_t max_guesses = 60;

// The members of the set, as x·side + y, in rising order.
std::vector<int> members(Pairs pairs) {
  std::vector<int> result;
  for (; pairs != 0; pairs &= pairs - 1) {
    result.push_back(std::countr_zero(pairs));
  }
  return result;
}

Fact fact_of_piece(const Piece& piece) {
  Fact fact{piece.clause, piece.guard, {}};
  for (std::size_t j = 0; j < piece.ranges.size(); ++j) {
    fact.guard.insert(fact.guard.end(),
                      {local(j) - piece.ranges[j].low, piece.ranges[j].high - local(j)});
  }
  return fact;
}

}  // namespace

Guesser::Guesser(Library library, std::size_t goal, Effort& effort)
    : library_(std::move(library)),
      effort_(&effort),
      conjuncts_(conjuncts_of(library_.schema())),
      goal_(goal),
      known_(library_, effort),
      patience_(effort.left() / 16) {
  const Schema& schema = library_.schema();
  for (const auto& [n, other] : sample_values) {
    Point values(schema.parameters.size(), other);
    values[main_parameter(schema)] = n;
    if (instances_.size() < max_instances + (values.size() > 1 ? 1 : 0)) {
      std::unique_ptr<FactSolver> hypotheses = instance_without(library_, goal, values, effort);
      if (hypotheses->solve({})) {
        instances_.push_back({std::move(hypotheses), 0, {}});
      }
    }
  }
}

// The goal with a counter for each of these parameters, at the chosen ones of their occurrences. A
// constraint such as n ≥ 1 becomes a condition on the counter.
std::string Guesser::general_goal(const std::vector<Variable>& parameters,
                                  std::uint64_t chosen) const {
  const Schema& schema = library_.schema();
  FormulaText everywhere(schema);
  FormulaText in_goal(schema);
  std::string text;
  for (std::size_t j = 0; j < parameters.size(); ++j) {
    everywhere.replace(parameters[j], local(j));
    in_goal.replace(parameters[j], local(j), chosen);
    text += FormulaText(schema).every(j, 0, parameters[j]);
  }
  text += "(";
  for (const Literal& conjunct : conjuncts_) {
    if (is_constraint(schema, conjunct)) {
      text += everywhere.operand(~conjunct, parameters.size()) + " \\/ ";
    }
  }
  return text + in_goal.operand(~conjuncts_[goal_], parameters.size()) + ")";
}

std::vector<std::string> Guesser::general_goals() {
  const Schema& schema = library_.schema();
  std::vector<std::string> candidates;
  for (std::size_t p = 0; p < schema.parameters.size(); ++p) {
    FormulaText counting(schema);
    counting.replace(parameter(p), local(0), 0);
    (void)counting.formula(conjuncts_[goal_], 1);
    // Each subset of a few occurrences is tried. Of many, only all together are.
    const std::size_t count = counting.occurrences();
    const bool few = count <= max_occurrences;
    for (std::uint64_t chosen = few ? (1U << count) - 1 : UINT64_MAX; chosen > 0;
         chosen = few ? chosen - 1 : 0) {
      candidates.push_back(general_goal({parameter(p)}, chosen));
    }
  }
  if (schema.parameters.size() == 2) {
    candidates.push_back(general_goal({parameter(0), parameter(1)}, UINT64_MAX));
  }
  std::erase_if(candidates, [&](const std::string& candidate) {
    const Literal named = library_.name(candidate);
    return std::ranges::any_of(instances_, [&](const SmallInstance& instance) {
      return !refutes(*instance.hypotheses, {instance.hypotheses->lit(~named)});
    });
  });
  return candidates;
}

void Guesser::take(const std::string& formula, std::vector<Piece>& pieces) {
  for (Piece& piece : pieces_of(library_.schema(), library_.name(formula))) {
    if (!piece.ranges.empty()) {
      pieces.push_back(std::move(piece));
    }
  }
}

void Guesser::make_pool() {
  std::vector<const FactSolver*> samples;
  std::vector<Point> parameters;
  for (const SmallInstance& instance : instances_) {
    instance.hypotheses->solve({});
    samples.push_back(instance.hypotheses.get());
    parameters.push_back(instance.hypotheses->parameters());
  }
  pool_ = atom_pool(library_, samples);
  for (const Atom& atom : pool_) {
    std::set<SymbolId>& subjects = subjects_.emplace_back();
    if (const auto* inequality = meaning_of<Inequality>(library_.schema(), {atom})) {
      for (const Summand& summand : inequality->term.summands) {
        subjects.insert(summand.application.head.symbol);
      }
    }
  }
  for (std::size_t j = 1; j < library_.schema().assertions; ++j) {
    if (const std::size_t arity = library_.schema().axioms[j].arity; arity == 1 || arity == 2) {
      know(library_.axiom(static_cast<AxiomId>(j), locals(arity)));
    }
  }
  regions_ = regions_of(library_.schema(), parameters, *effort_);
  for (const Region& region : regions_) {
    for (std::size_t j = 0; j < instances_.size(); ++j) {
      instances_[j].box |= region.pairs[j];
    }
  }
  for (SmallInstance& instance : instances_) {
    // A defined symbol that a model leaves without a value is not free, so it always gets one.
    for (std::size_t atom = 0; atom < pool_.size(); ++atom) {
      for (const int pair :
           members(is_defined(library_.schema(), {pool_[atom]}) ? instance.box : 0)) {
        const Literal cell = clause_at({2 * atom}, pair)[0];
        instance.hypotheses->lit(~cell);
        instance.hypotheses->split(instance.hypotheses->lit(cell));
      }
    }
    instance.hypotheses->solve({});
    sample(instance);
  }
}

bool Guesser::has_counter(const Choice& choice, Variable counter) const {
  return std::ranges::any_of(choice,
                             [&](std::size_t code) { return mentions(pool_[code / 2], counter); });
}

// Notes the model that the instance has just found.
void Guesser::sample(SmallInstance& instance) {
  std::vector<Pairs>& doubts = instance.doubts.emplace_back(2 * pool_.size());
  Point point = instance.hypotheses->parameters();
  point.resize(max_parameters + 2);
  for (std::size_t atom = 0; atom < pool_.size(); ++atom) {
    // An atom without one of the counters is evaluated once for all values of that counter.
    const int mask = (has_counter({2 * atom}, local(0)) ? 070 : 0) |
                     (has_counter({2 * atom}, local(1)) ? 007 : 0);
    std::array<std::optional<Truth>, side * side> truths;
    for (const int pair : members(instance.box)) {
      point[slot(local(0))] = pair / side;
      point[slot(local(1))] = pair % side;
      std::optional<Truth>& truth = truths.at(static_cast<std::size_t>(pair & mask));
      truth = truth ? truth : instance.hypotheses->evaluate(Literal{pool_[atom]}, point);
      doubts[2 * atom] |= Pairs{truth != Truth::yes} << pair;
      doubts[2 * atom + 1] |= Pairs{truth != Truth::no} << pair;
    }
  }
}

Literal Guesser::literal(std::size_t code) const {
  return {pool_[code / 2], code % 2 != 0};
}

Clause Guesser::clause_at(const Choice& choice, int pair) const {
  const std::array<Linear, 2> counters{pair / side, pair % side};
  return mapped(choice, [&](std::size_t code) { return instantiate(literal(code), counters); });
}

// Where no model so far falsifies the clause.
std::vector<Pairs> Guesser::undoubted(const Choice& choice) const {
  std::vector<Pairs> result;
  for (const SmallInstance& instance : instances_) {
    effort_->spend(2 + instance.doubts.size() / 8);
    Pairs& pairs = result.emplace_back(instance.box);
    for (const std::vector<Pairs>& doubts : instance.doubts) {
      pairs &= ~(doubts[choice.front()] & doubts[choice.back()]);
    }
  }
  return result;
}

// Of the regions in which no model falsifies the clause, the one in which it says most. A clause of
// two literals says something only at the pairs where neither would do alone.
const Region* Guesser::greatest_region(const Choice& choice) const {
  const std::vector<Pairs> valid = undoubted(choice);
  std::vector<Pairs> own = valid;
  for (const std::size_t code : choice.size() > 1 ? choice : Choice{}) {
    std::ranges::transform(own, undoubted({code}), own.begin(),
                           [](Pairs a, Pairs b) { return a & ~b; });
  }
  if (std::popcount(own[0]) < 2) {
    return nullptr;
  }
  effort_->spend(regions_.size() / 8);
  const Region* best = nullptr;
  int most = 2 * static_cast<int>(own.size());
  const bool has_second = has_counter(choice, local(1));
  for (const Region& region : regions_) {
    const Guard& cut = region.piece.guard;
    if (!has_second && !cut.empty() && reaches(cut[0], local(1))) {
      continue;
    }
    if (std::ranges::equal(region.pairs, valid, [](Pairs a, Pairs b) { return (a & ~b) == 0; })) {
      int needed = 0;
      for (std::size_t j = 0; j < own.size(); ++j) {
        needed += std::popcount(region.pairs[j] & own[j]);
      }
      best = needed > most ? &region : best;
      most = std::max(most, needed);
    }
  }
  return best;
}

// Whether the assumptions have no model. To show that can be as hard as the proof for all n, so a
// long search counts as a yes.
bool Guesser::refutes(FactSolver& solver, const Lits& assumptions) const {
  const std::uint64_t end = effort_->spent() + effort_->left();
  effort_->allow(std::min(patience_, effort_->left()));
  bool refuted = true;
  try {
    refuted = !solver.solve(assumptions);
  } catch (const Abandoned&) {
    if (effort_->spent() >= end) {
      throw;
    }
  }
  effort_->allow(end - effort_->spent());
  return refuted;
}

// Whether the clause follows at all these pairs. If not, the solver keeps a model against it.
bool Guesser::follows(FactSolver& solver, const Choice& choice, Pairs pairs) const {
  std::set<Clause> tried;
  return std::ranges::all_of(std::views::reverse(members(pairs)), [&](int pair) {
    const Clause clause = clause_at(choice, pair);
    const Lits negation = mapped(clause, [&](const Literal& each) { return solver.lit(~each); });
    const bool is_tautology = negation.front() == ~negation.back();
    return is_tautology || !tried.insert(clause).second || refutes(solver, negation);
  });
}

// Finds a model against each literal at each pair where there is one. Otherwise a clause would seem
// idle where one of its literals has merely been true so far.
void Guesser::settle(SmallInstance& instance) {
  for (std::size_t code = 0; code < 2 * pool_.size(); ++code) {
    std::set<Clause> tried;
    for (const int pair : std::views::reverse(members(instance.box))) {
      const auto doubts_it = [&](const auto& doubts) { return (doubts[code] >> pair & 1U) != 0; };
      if (std::ranges::none_of(instance.doubts, doubts_it) &&
          tried.insert(clause_at({code}, pair)).second &&
          !follows(*instance.hypotheses, {code}, Pairs{1} << pair)) {
        sample(instance);
      }
    }
  }
}

void Guesser::know(const Fact& fact) {
  for (const Variable first : {local(0), local(1)}) {
    for (const Variable second : {local(0), local(1)}) {
      known_.add(instantiate(fact, std::array<Linear, 2>{first, second}));
    }
  }
}

bool Guesser::is_known(const Piece& piece) {
  const Fact fact = fact_of_piece(piece);
  Lits negation;
  for (const Linear& condition : fact.guard) {
    negation.push_back(known_.lit(library_.at_least_zero(condition)));
  }
  for (const Literal& each : fact.clause) {
    negation.push_back(known_.lit(~each));
  }
  return !known_.solve(negation);
}

// Takes the clause as a guess over its greatest region. Each model against that shrinks the region.
void Guesser::consider(const Choice& choice, std::vector<Piece>& pieces) {
  while (const Region* region = has_counter(choice, local(0)) ? greatest_region(choice) : nullptr) {
    std::size_t left = instances_.size();
    Piece piece = region->piece;
    piece.ranges.resize(has_counter(choice, local(1)) ? 2 : 1);
    piece.clause = mapped(choice, [&](std::size_t code) { return literal(code); });
    if (is_known(piece)) {
      return;
    }
    while (left > 0 && follows(*instances_[left - 1].hypotheses, choice, region->pairs[left - 1])) {
      --left;
    }
    if (left == 0) {
      know(fact_of_piece(piece));
      pieces.push_back(std::move(piece));
      return;
    }
    sample(instances_[left - 1]);
  }
}

void Guesser::find_clauses(std::size_t literals, std::vector<Piece>& pieces) {
  if (pool_.empty()) {
    make_pool();
  }
  for (std::size_t j = 0; literals == 2 && j < std::min<std::size_t>(instances_.size(), 2); ++j) {
    settle(instances_[j]);
  }
  for (std::size_t last = 0; last < 2 * pool_.size() && pieces.size() < max_guesses; ++last) {
    if (literals == 1) {
      consider({last}, pieces);
    }
    for (std::size_t first = 0; literals == 2 && first < last - last % 2; ++first) {
      // Clauses such as a_x ≥ 1 ∨ a_y ≤ n hold for too many trivial reasons to be worth a guess.
      if (subjects_[first / 2].empty() || subjects_[first / 2] != subjects_[last / 2]) {
        consider({first, last}, pieces);
      }
    }
  }
}

}  // namespace stabcert::lemmas
