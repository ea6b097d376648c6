#include "prover/lemmas/guess.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include "prover/lemmas/patterns.hpp"
#include "prover/lemmas/wording.hpp"

namespace stabcert::lemmas {
namespace {

// Values for n and for the other parameters. They differ, so that a bound can be told from another.
constexpr std::array<std::pair<Integer, Integer>, 6> sample_values{
    {{3, 2}, {4, 5}, {5, 3}, {2, 4}, {4, 4}, {6, 3}}};
constexpr std::size_t max_instances = 2;
constexpr std::size_t max_occurrences = 4;
constexpr std::size_t max_guesses = 60;
constexpr std::size_t max_bounds = 9;

}  // namespace

Guesser::Guesser(Library library, std::size_t goal, Effort& effort)
    : library_(std::move(library)),
      effort_(&effort),
      conjuncts_(conjuncts_of(library_.schema())),
      goal_(goal) {
  const Schema& schema = library_.schema();
  for (const auto& [n, other] : sample_values) {
    Point values(schema.parameters.size(), other);
    values[main_parameter(schema)] = n;
    if (instances_.size() < max_instances) {
      std::unique_ptr<Sentence> hypotheses = instance_without(library_, goal, values, effort);
      if (hypotheses->solve({})) {
        auto found = std::make_unique<Sentence>(library_, effort, values);
        instances_.push_back({values, std::move(hypotheses), std::move(found), 0, {}});
      }
    }
  }
}

std::vector<std::string> Guesser::general_goals() {
  const Schema& schema = library_.schema();
  std::vector<std::string> candidates;
  for (std::size_t p = 0; p < schema.parameters.size(); ++p) {
    Wording counting(schema);
    counting.replace(parameter(p), local(0), 0);
    (void)counting.formula(conjuncts_[goal_], 1);
    const std::size_t count = counting.occurrences();
    const std::uint64_t all = count <= max_occurrences ? (1U << count) - 1 : UINT64_MAX;
    for (std::uint64_t chosen = all; chosen > 0;
         chosen = count <= max_occurrences ? chosen - 1 : 0) {
      // The constraints on the parameter become conditions on k.
      Wording everywhere(schema);
      everywhere.replace(parameter(p), local(0), UINT64_MAX);
      std::string body;
      for (const Literal& conjunct : conjuncts_) {
        body += is_constraint(schema, conjunct) ? everywhere.operand(~conjunct, 1) + " \\/ " : "";
      }
      Wording wording(schema);
      wording.replace(parameter(p), local(0), chosen);
      body += wording.operand(~conjuncts_[goal_], 1);
      candidates.push_back(Wording(schema).every(0, 0, parameter(p)) + "(" + body + ")");
    }
  }
  std::erase_if(candidates, [&](const std::string& candidate) {
    const Literal named = library_.name(candidate);
    return std::ranges::any_of(instances_, [&](const Instance& instance) {
      return instance.hypotheses->solve({instance.hypotheses->lit(~named)});
    });
  });
  return candidates;
}

// A box whose sides start at 0 or 1 and end near a parameter or a bound of the text, cut by at most
// one condition that relates the two counters.
void Guesser::make_regions() {
  const Schema& schema = library_.schema();
  const Linear x = local(0);
  const Linear y = local(1);
  std::vector<Linear> highs;
  std::set<Linear> cuts{x - y, x - y - 1, y - x, y - x - 1};
  const auto add_highs = [&](const Linear& bound) {
    for (const Linear& high : {bound + 1, bound, bound - 1}) {
      if (highs.size() < max_bounds && std::ranges::count(highs, high) == 0) {
        highs.push_back(high);
      }
    }
  };
  for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
    add_highs(parameter(j));
    cuts.insert({parameter(j) - x - y, parameter(j) - x - y - 1, x + y - parameter(j),
                 x - parameter(j), y - parameter(j)});
  }
  for (const Axiom& axiom : std::span(schema.axioms).first(schema.assertions)) {
    for (const Linear& condition : axiom.guard) {
      if (axiom.arity == 2 && condition.coefficient(local(0)) != 0 &&
          reaches(condition, local(1))) {
        cuts.insert({condition, instantiate(condition, std::array{y, x})});
      } else if (axiom.arity >= 1 && !reaches(condition + x, local(0)) &&
                 !(condition + x).is_constant()) {
        add_highs(condition + x);
      }
    }
  }
  std::vector<Guard> guards{{}};
  for (const Linear& cut : cuts) {
    guards.push_back({cut});
  }
  std::vector<Range> ranges;
  for (const Linear& high : highs) {
    ranges.insert(ranges.end(), {{0, high}, {1, high}});
  }
  std::set<std::vector<Pairs>> seen;
  for (const Guard& guard : guards) {
    for (const Range& first : ranges) {
      for (const Range& second : ranges) {
        Region region{{{first, second}, guard, {}}, {}, 0};
        effort_->spend(200);
        for (Instance& instance : instances_) {
          Point point = instance.parameters;
          point.resize(max_parameters + 2);
          Pairs& pairs = region.pairs.emplace_back();
          Integer& i = point[slot(local(0))];
          Integer& j = point[slot(local(1))];
          const Integer rows = std::min(side - 1, evaluate(first.high, point));
          const Integer columns = std::min(side - 1, evaluate(second.high, point));
          for (i = first.low.constant; i <= rows; ++i) {
            for (j = second.low.constant; j <= columns; ++j) {
              pairs |= Pairs{guard.empty() || evaluate(guard[0], point) >= 0} << (i * side + j);
            }
          }
          instance.box |= pairs;
          region.size += std::popcount(pairs);
        }
        if (region.size >= 4 * std::ssize(instances_) && seen.insert(region.pairs).second) {
          regions_.push_back(std::move(region));
        }
      }
    }
  }
  std::ranges::stable_sort(regions_, std::greater{}, &Region::size);
}

void Guesser::make_pool() {
  instances_.back().hypotheses->solve({});
  pool_ = atom_pool(library_, *instances_.back().hypotheses);
  make_regions();
  for (Instance& instance : instances_) {
    // A defined symbol that a model leaves without a value is not free, so it always gets one.
    for (std::size_t atom = 0; atom < pool_.size(); ++atom) {
      for (int pair = 0; pair < side * side; ++pair) {
        if (meaning_of<Recursion>(library_.schema(), {pool_[atom]}) != nullptr &&
            (instance.box >> pair & 1U) != 0) {
          const Literal cell = clause_at({2 * atom}, pair)[0];
          instance.hypotheses->lit(~cell);
          instance.hypotheses->split(instance.hypotheses->lit(cell));
        }
      }
    }
    instance.hypotheses->solve({});
    sample(instance);
  }
}

// Notes the model that the instance has just found.
void Guesser::sample(Instance& instance) {
  std::vector<Pairs>& doubts = instance.doubts.emplace_back(2 * pool_.size());
  Point point = instance.parameters;
  point.resize(max_parameters + 2);
  for (std::size_t atom = 0; atom < pool_.size(); ++atom) {
    const auto has = [&](Variable counter) {
      return std::ranges::any_of(pool_[atom].indices,
                                 [&](const Linear& e) { return e.coefficient(counter) != 0; });
    };
    const int mask = (has(local(0)) ? 070 : 0) | (has(local(1)) ? 007 : 0);
    std::array<std::optional<Truth>, side * side> truths;
    for (int pair = 0; pair < side * side; ++pair) {
      if ((instance.box >> pair & 1U) != 0) {
        point[slot(local(0))] = pair / side;
        point[slot(local(1))] = pair % side;
        std::optional<Truth>& truth = truths.at(static_cast<std::size_t>(pair & mask));
        truth = truth ? truth : instance.hypotheses->evaluate(Literal{pool_[atom]}, point);
        doubts[2 * atom] |= Pairs{truth != Truth::yes} << pair;
        doubts[2 * atom + 1] |= Pairs{truth != Truth::no} << pair;
      }
    }
  }
}

Literal Guesser::literal(std::size_t code) const {
  return {pool_[code / 2], code % 2 != 0};
}

Clause Guesser::clause_at(const Choice& choice, int pair) const {
  Clause clause;
  for (const std::size_t code : choice) {
    clause.push_back(instantiate(literal(code), std::array<Linear, 2>{pair / side, pair % side}));
  }
  return clause;
}

// Where no model so far falsifies the clause.
std::vector<Guesser::Pairs> Guesser::undoubted(const Choice& choice) const {
  std::vector<Pairs> result;
  for (const Instance& instance : instances_) {
    effort_->spend(2 + instance.doubts.size() / 8);
    Pairs& pairs = result.emplace_back(instance.box);
    for (const std::vector<Pairs>& doubts : instance.doubts) {
      pairs &= ~(doubts[choice.front()] & doubts[choice.back()]);
    }
  }
  return result;
}

// A clause of two literals is worth having only where neither would do alone.
const Guesser::Region* Guesser::greatest_region(const Choice& choice) const {
  const std::vector<Pairs> valid = undoubted(choice);
  std::vector<Pairs> own = valid;
  for (const std::size_t code : choice.size() > 1 ? choice : Choice{}) {
    std::ranges::transform(own, undoubted({code}), own.begin(),
                           [](Pairs a, Pairs b) { return a & ~b; });
  }
  if (std::ranges::any_of(own, [](Pairs pairs) { return std::popcount(pairs) < 2; })) {
    return nullptr;
  }
  effort_->spend(regions_.size() / 8);
  for (const Region& region : regions_) {
    if (std::ranges::equal(region.pairs, valid, [](Pairs a, Pairs b) { return (a & ~b) == 0; })) {
      int needed = 0;
      for (std::size_t j = 0; j < own.size(); ++j) {
        needed += std::popcount(region.pairs[j] & own[j]);
      }
      return 5 * needed >= region.size ? &region : nullptr;
    }
  }
  return nullptr;
}

// If it does not, the sentence is left with a model that shows it.
bool Guesser::follows(Sentence& sentence, const Choice& choice, Pairs pairs) const {
  std::set<Clause> tried;
  for (int pair = side * side; pair-- > 0;) {
    if ((pairs >> pair & 1U) != 0) {
      const Clause clause = clause_at(choice, pair);
      Lits negation;
      for (const Literal& each : clause) {
        negation.push_back(sentence.lit(~each));
      }
      const bool is_tautology = negation.front() == ~negation.back();
      if (!is_tautology && tried.insert(clause).second && sentence.solve(negation)) {
        return false;
      }
    }
  }
  return true;
}

void Guesser::consider(const Choice& choice, std::vector<Piece>& pieces) {
  while (const Region* region = greatest_region(choice)) {
    if (follows(*instances_[0].found, choice, region->pairs[0])) {
      return;
    }
    std::size_t confirmed = 0;
    while (confirmed < instances_.size() &&
           follows(*instances_[confirmed].hypotheses, choice, region->pairs[confirmed])) {
      ++confirmed;
    }
    if (confirmed < instances_.size()) {
      sample(instances_[confirmed]);
      continue;
    }
    for (int pair = 0; pair < side * side; ++pair) {
      if ((region->pairs[0] >> pair & 1U) != 0) {
        instances_[0].found->add({clause_at(choice, pair), {}, {}});
      }
    }
    Piece piece = region->piece;
    for (const std::size_t code : choice) {
      piece.clause.push_back(literal(code));
    }
    pieces.push_back(std::move(piece));
    return;
  }
}

void Guesser::find_clauses(std::size_t literals, std::vector<Piece>& pieces) {
  if (pool_.empty()) {
    make_pool();
  }
  for (std::size_t last = 0; last < 2 * pool_.size() && pieces.size() < max_guesses; ++last) {
    if (literals == 1) {
      consider({last}, pieces);
    }
    for (std::size_t first = 0; literals == 2 && first < last - last % 2; ++first) {
      consider({first, last}, pieces);
    }
  }
}

}  // namespace stabcert::lemmas
