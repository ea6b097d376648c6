#include "prover/unrestricted/intervals.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "prover/reduce/ranges.hpp"
#include "prover/unrestricted/attempt.hpp"

namespace stabcert {
namespace {

using unrestricted::Tableaux;
using unrestricted::Tactics;

constexpr std::uint64_t first_allowance = 200'000;
constexpr std::uint64_t work_of_clause = 150;   // in the decision procedure
constexpr std::size_t sample_capacity = 2'000;  // larger samples cost more than their instances
constexpr Integer short_interval = 100;         // too long to be closed value by value
constexpr Integer max_end = Integer{1} << 56;
constexpr std::size_t max_ends = 4;

// Looks for the last value up to which a tableau closes.
class EndSearch {
 public:
  EndSearch(Schema& schema, Integer first, Construction construction, Effort& effort)
      : schema_(&schema), first_(first), construction_(construction), effort_(&effort) {}

  bool closes(std::optional<Integer> last, std::uint64_t allowance) {
    return std::ranges::any_of(unrestricted::policies(), [&](const auto& policy) {
      return closes(last, policy.first, policy.second * allowance);
    });
  }

  // Moves the end outwards in growing steps, and bisects once one fails. The tactics that closed
  // one interval should close a longer one of its kind, with about the same work.
  void extend(Integer limit) {
    const std::uint64_t allowance = 4 * closed_.cost;
    const Tactics tactics = closed_.tactics;
    for (Integer step = 1; closed_.last && *closed_.last < limit;) {
      const Integer reached = closed_.last.value_or(limit);
      step = std::min(step, (limit - reached + 1) / 2);
      if (closes(reached + step, tactics, allowance)) {
        step *= 16;
      } else {
        limit = reached + step - 1;
      }
    }
  }

  // The other policies may put one loop inside another, which makes `stab-check --n` quadratic.
  void prefer_unfolding(std::uint64_t allowance) {
    closes(closed_.last, Tactics(Tactics::Policy::unfold), allowance);
  }

  RefutedInterval extract(std::vector<DeltaSymbol>& symbols) {
    return {closed_.last, closed_.tableaux->extract(symbols)};
  }

 private:
  struct Closed {
    std::optional<Integer> last;
    std::unique_ptr<Tableaux> tableaux;
    Tactics tactics{Tactics::Policy::instantiate};
    std::uint64_t cost = 0;
  };

  bool closes(std::optional<Integer> last, Tactics tactics, std::uint64_t allowance) {
    const Linear n = parameter(main_parameter(*schema_));
    Guard guard{n - first_};
    if (last) {
      guard.push_back(*last - n);
    }
    auto tableaux =
        std::make_unique<Tableaux>(*schema_, guard, construction_, *effort_, sample_capacity);
    const std::uint64_t before = effort_->spent();
    for (effort_->allow(allowance); effort_->left() > 0;) {
      try {
        tableaux->close(tactics);
      } catch (const Abandoned&) {
        continue;
      }
      closed_ = {last, std::move(tableaux), std::move(tactics), effort_->spent() - before};
      return true;
    }
    return false;
  }

  Schema* schema_;
  Integer first_;
  Construction construction_;
  Effort* effort_;
  Closed closed_;  // the longest interval so far
};

std::vector<Integer> constants_of(const Schema& schema) {
  std::set<Integer> found{0};
  const auto note = [&](const Linear& e) { found.insert(std::abs(e.constant)); };
  std::ranges::for_each(schema.formula.atom.indices, note);
  for (const Symbol& symbol : schema.symbols) {
    for_each_index(symbol.meaning, note);
    const auto* comparison = std::get_if<Comparison>(&symbol.meaning);
    if (const auto* iteration = std::get_if<Iteration>(&symbol.meaning)) {
      note(iteration->low);
    } else if (comparison != nullptr && symbol.arity > 0) {
      note(comparison->condition);
    }
  }
  return {found.rbegin(), found.rend()};
}

}  // namespace

IntervalRefuter::IntervalRefuter(Schema& schema, Construction construction, const Budget& budget)
    : schema_(&schema),
      construction_(construction),
      effort_(budget),
      constants_(constants_of(schema)),
      allowance_(first_allowance) {}

// The whole interval, a little below the greatest constants, and a short way.
std::vector<std::optional<Integer>> IntervalRefuter::likely_ends(OpenInterval interval) const {
  std::vector<std::optional<Integer>> ends{interval.last};
  const Integer shortest = std::min(interval.first, max_end) + short_interval;
  Integer below = std::min(interval.last.value_or(max_end), max_end);
  for (const Integer constant : constants_) {
    if (const Integer end = constant - 2; shortest < end && end < below && ends.size() < max_ends) {
      ends.emplace_back(end);
      below = end - short_interval;
    }
  }
  if (shortest < below) {
    ends.emplace_back(shortest);
  }
  return ends;
}

std::optional<RefutedInterval> IntervalRefuter::refute(OpenInterval interval,
                                                       std::vector<DeltaSymbol>& symbols) {
  effort_.budget().report("a tableau for " + schema_->parameters[main_parameter(*schema_)] +
                          " >= " + std::to_string(interval.first));
  const std::uint64_t before = effort_.spent();
  EndSearch search(*schema_, interval.first, construction_, effort_);
  has_failed_ = std::ranges::none_of(likely_ends(interval), [&](std::optional<Integer> end) {
    return search.closes(end, allowance_);
  });
  if (has_failed_) {
    wait_ = (effort_.spent() - before) / work_of_clause;
    allowance_ *= 2;
    return std::nullopt;
  }
  wait_ = many_clauses;
  search.extend(std::min(interval.last.value_or(max_end), max_end));
  search.prefer_unfolding(32 * allowance_);
  return search.extract(symbols);
}

}  // namespace stabcert
