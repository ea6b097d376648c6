// The tactic that takes single bodies out of iterations. A branch with ¬p_n and
// /\i=1..n (p_i-1 -> p_i) needs the body at i = n, the only one that holds p_n. Once that is out,
// ¬p_n is pure and can be dropped. So we take the literal with the highest index, and take out the
// bodies that hold its complement, as far as the samples need them.
#include <algorithm>
#include <ranges>

#include "prover/unrestricted/moves.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr Integer max_divisor = 16;

// The body of a member, an iterated conjunction, at one value of its counter.
struct Candidate {
  std::size_t member = 0;
  Position position;
  bool operator==(const Candidate&) const = default;
};

using Candidates = std::vector<Candidate>;

class Planner {
 public:
  Planner(Members members, const Facts& facts, Samples& samples, bool upwards,
          const Context& context)
      : expand_{std::move(members), {}, {}},
        facts_(&facts),
        samples_(&samples),
        direction_(upwards ? -1 : 1),
        context_(&context),
        schema_(&context.schema) {
    for (std::size_t j = 0; j < expand_.members.size(); ++j) {
      if (is_iteration(*schema_, literal(j))) {
        bodies_[j] = context.cells.of(body_of(*schema_, literal(j), facts.next()));
      } else if (!literal(j).atom.indices.empty()) {
        cells_.push_back(literal(j));
      }
    }
    std::ranges::stable_sort(cells_, std::greater{},
                             [&](const Literal& cell) { return height(cell.atom.indices.back()); });
  }

  std::optional<Move> run() {
    for (const auto& [member, body] : bodies_) {
      if (const std::optional<Linear> counter = sufficient(member)) {
        add_instance({member, {*counter, 1}});
        return finish();
      }
    }
    for (const bool at_bound : {false, true}) {
      for (const Literal& cell : cells_) {
        if (const std::optional<Move> move = focus_on(cell, at_bound)) {
          return move;
        }
      }
    }
    for (const auto& [member, body] : bodies_) {
      if (const std::optional<Move> move = take(turning_points(member))) {
        return move;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const Literal& literal(std::size_t member) const {
    return expand_.members[member].literal;
  }

  // The sum of an index over the samples, negated if we go upwards. To sort by it agrees with every
  // a ≥ b that the facts entail, and settles the other pairs too.
  [[nodiscard]] double height(const Linear& index) const {
    double sum = 0;
    for (const Sample& sample : *samples_) {
      sum += static_cast<double>(evaluate(index, sample.point));
    }
    return direction_ * sum;
  }

  [[nodiscard]] Guard in_range(const Candidate& candidate) const {
    const auto& [numerator, divisor] = candidate.position;
    const Literal& iteration = literal(candidate.member);
    return {numerator - divisor * low_of(*schema_, iteration),
            divisor * iteration.atom.indices.back() - numerator};
  }

  // Adds the value of the counter at which the expression is 0.
  void solve(std::size_t member, const Linear& expression, Candidates& found) const {
    const Integer factor = expression.coefficient(facts_->next());
    if (factor == 0 || std::abs(factor) > max_divisor) {
      return;
    }
    const Linear rest = facts_->normal(substitute(expression, facts_->next(), 0));
    Position position{(factor > 0 ? -1 : 1) * rest, std::abs(factor)};
    if (const std::optional<Linear> exact = quotient(position.numerator, position.divisor)) {
      position = {*exact, 1};
    }
    const Candidate candidate{member, position};
    if (std::ranges::count(found, candidate) == 0 && !facts_->excludes(in_range(candidate))) {
      found.push_back(candidate);
    }
  }

  // Adds the positions at which an iteration's body holds the complement of the cell.
  void add_triggered(std::size_t member, const Literal& cell, bool at_bound,
                     Candidates& found) const {
    for (const auto& [other, bound] : bodies_.at(member)) {
      if (bound == at_bound && other.atom.symbol == cell.atom.symbol &&
          other.negative != cell.negative) {
        for (std::size_t j = 0; j < cell.atom.indices.size(); ++j) {
          solve(member, other.atom.indices[j] - cell.atom.indices[j], found);
        }
      }
    }
  }

  // The positions at which a comparison in the body turns, or two of its atoms meet.
  [[nodiscard]] Candidates turning_points(std::size_t member) const {
    Candidates found;
    for (const auto& [a, at_bound] : bodies_.at(member)) {
      if (const auto* test = meaning_of<Comparison>(*schema_, a)) {
        solve(member, instantiate(test->condition, a.atom.indices), found);
        solve(member, complement(instantiate(test->condition, a.atom.indices)), found);
      } else if (a.negative) {
        add_triggered(member, a, false, found);
      }
    }
    return found;
  }

  // A value of the counter whose body can stand for the whole iteration.
  std::optional<Linear> sufficient(std::size_t member) {
    Candidates found;
    solve(member, facts_->next() - literal(member).atom.indices.back(), found);
    solve(member, facts_->next() - low_of(*schema_, literal(member)), found);
    for (const Literal& cell : cells_) {
      add_triggered(member, cell, false, found);
      add_triggered(member, cell, true, found);
    }
    Members members = expand_.members;
    for (const Candidate& candidate : found) {
      const auto& [counter, divisor] = candidate.position;
      members[member] = {body_of(*schema_, literal(member), counter), {}};
      if (divisor == 1 && !is_hole(candidate) && !facts_->missing(in_range(candidate)) &&
          context_->probe.closed(*samples_, members)) {
        return counter;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_hole(const Candidate& candidate) const {
    return std::ranges::any_of(expand_.members[candidate.member].holes, [&](const Position& hole) {
      return Position{facts_->normal(hole.numerator), hole.divisor} == candidate.position;
    });
  }

  // Makes a hole of each candidate, the highest first, and returns those that cannot be spared.
  Candidates needed(Candidates candidates) {
    std::ranges::stable_sort(candidates, std::greater{}, [&](const Candidate& candidate) {
      return height(candidate.position.numerator) / static_cast<double>(candidate.position.divisor);
    });
    Candidates result;
    for (const Candidate& candidate : candidates) {
      const std::pair instance(candidate.member, candidate.position.numerator);
      if (is_hole(candidate) || std::ranges::count(expand_.instances, instance) != 0) {
        continue;
      }
      std::vector<Position>& holes = expand_.members[candidate.member].holes;
      holes.push_back(candidate.position);
      if (!context_->probe.closed(*samples_, expand_.members)) {
        holes.pop_back();
        result.push_back(candidate);
      }
    }
    return result;
  }

  void add_instance(const Candidate& candidate) {
    expand_.instances.emplace_back(candidate.member, candidate.position.numerator);
    meet(body_of(*schema_, literal(candidate.member), candidate.position.numerator));
  }

  void meet(const Literal& formula) {
    for (const Occurrence& occurrence : context_->cells.of(formula)) {
      if (!occurrence.at_bound) {
        met_.push_back(occurrence.literal);
      }
    }
  }

  // Gives each other iteration one body that bears on those taken so far, so that iterations over
  // the same cells move in step.
  bool follow_once() {
    for (const auto& [member, body] : bodies_) {
      const auto instances = expand_.instances | std::views::keys;
      if (std::ranges::find(instances, member) != instances.end()) {
        continue;
      }
      Candidates found;
      for (const Literal& cell : met_) {
        add_triggered(member, cell, false, found);
      }
      const Candidates kept = needed(found);
      if (!kept.empty() && kept[0].position.divisor == 1 && !facts_->missing(in_range(kept[0]))) {
        add_instance(kept[0]);
        return true;
      }
    }
    return false;
  }

  Expand finish() {
    while (follow_once()) {
    }
    for (const auto& [member, counter] : expand_.instances) {
      expand_.members[member].holes.push_back({counter, 1});
    }
    return expand_;
  }

  // Takes out the candidates that are needed. One that may be out of range, or may be no integer,
  // asks for a case split first.
  std::optional<Move> take(const Candidates& candidates) {
    const Candidates kept = needed(candidates);
    for (const Candidate& candidate : std::views::reverse(kept)) {
      if (const std::optional<Linear> condition = facts_->missing(in_range(candidate))) {
        return Compare{*condition};
      }
      if (candidate.position.divisor > 1) {
        return Divide{candidate.position.numerator, candidate.position.divisor};
      }
      add_instance(candidate);
    }
    return kept.empty() ? std::nullopt : std::optional<Move>(finish());
  }

  // A defined symbol v_k depends on all cells below k, so it matters whether another cell is above
  // or below it. If the facts do not say, the case is split.
  [[nodiscard]] std::optional<Move> order(const Literal& cell) const {
    for (const Literal& other : cells_) {
      const Linear lead = cell.atom.indices.back() - other.atom.indices.back();
      if ((is_defined(*schema_, cell) || is_defined(*schema_, other)) &&
          context_->cells.related(cell, other) && !facts_->holds(lead) &&
          !facts_->holds(complement(lead))) {
        return Compare{lead};
      }
    }
    return std::nullopt;
  }

  std::optional<Move> focus_on(const Literal& cell, bool at_bound) {
    if (const std::optional<Move> move = order(cell)) {
      return move;
    }
    Candidates found;
    for (const auto& [member, body] : bodies_) {
      add_triggered(member, cell, at_bound, found);
    }
    if (!is_defined(*schema_, cell)) {
      return take(found);
    }
    for (const Literal& other : cells_) {
      if (is_defined(*schema_, other) &&
          facts_->normal(other.atom.indices.back() - cell.atom.indices.back()) == 0) {
        expand_.unfolded.push_back(other.atom);
        meet(other);
      }
    }
    const std::optional<Move> move = take(found);
    return move ? move : finish();
  }

  Expand expand_;
  const Facts* facts_;
  Samples* samples_;
  double direction_;
  const Context* context_;
  const Schema* schema_;
  std::map<std::size_t, std::vector<Occurrence>> bodies_;  // by member, at the counter next()
  Clause cells_;                                           // the highest first
  Clause met_;  // the cells of what has been taken out or unfolded
};

}  // namespace

Move instantiate_needed(Members members, const Facts& facts, Samples& samples, bool upwards,
                        const Context& context) {
  for (std::size_t j = 0; j < members.size(); ++j) {
    if (members[j].literal.negative && is_iteration(context.schema, members[j].literal)) {
      return Witness{j};
    }
  }
  const std::optional<Move> move = Planner(members, facts, samples, upwards, context).run();
  return move ? *move : unfold_longest(std::move(members), facts, context);
}

}  // namespace stabcert::unrestricted
