#include "prover/unrestricted/purity.hpp"

#include <algorithm>
#include <ranges>

#include "prover/base/counters.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr int max_relaxation = 4;

Goal without(Goal goal, Variable variable) {
  std::erase(goal.variables, variable);
  goal.guard = eliminate(goal.guard, variable);
  goal.rank = substitute(goal.rank, variable, 0);
  for (Member& member : goal.members) {
    std::erase_if(member.holes,
                  [&](const Position& hole) { return mentions(hole.numerator, variable); });
  }
  return goal;
}

bool has_bounded_rank(const Goal& goal, const Context& context) {
  Guard below = goal.guard;
  below.push_back(complement(lifted(context.schema, goal.rank, 1 << 24)));
  return contradictory(std::move(below), context.effort);
}

// Whether the claim also holds where the other conditions and `region` do.
bool extends_to(Goal goal, const Guard& region, const Context& context) {
  goal.guard.insert(goal.guard.end(), region.begin(), region.end());
  return context.probe.closed(goal);
}

// Looks for a literal inside formulas, without unfolding them. Each iteration on the way gets a new
// local for its counter, and adds that counter's bounds to `ranges`.
class Occurrences {
 public:
  Occurrences(Literal sought, const Facts& facts, const Context& context)
      : sought_(std::move(sought)), facts_(&facts), context_(&context), next_(facts.next()) {}

  // Whether the literal that is sought can occur in the formula, with counters in these ranges.
  bool in(const Literal& formula, const Guard& ranges) {
    context_->effort.spend(20);
    if (!seen_.emplace(formula, ranges).second) {
      return false;
    }
    if (formula.atom.symbol == sought_.atom.symbol) {
      return formula.negative == sought_.negative && may_coincide(formula.atom, ranges);
    }
    if (is_defined(context_->schema, formula)) {
      return in_definition(formula, ranges);
    }
    if (is_iteration(context_->schema, formula)) {
      return in_each(formula, low_of(context_->schema, formula), ranges);
    }
    return in_operands(formula, ranges);
  }

 private:
  [[nodiscard]] bool may_coincide(const Atom& atom, Guard ranges) const {
    std::ranges::copy(same_indices(atom, sought_.atom), std::back_inserter(ranges));
    return !facts_->excludes(ranges);
  }

  bool in_operands(const Literal& formula, const Guard& ranges) {
    const bool is_xor = means<Xor>(context_->schema[formula.atom.symbol]);
    return std::ranges::any_of(operands_of(context_->schema, formula.atom),
                               [&](const Literal& part) {
                                 const Literal operand = formula.negative ? ~part : part;
                                 return in(operand, ranges) || (is_xor && in(~operand, ranges));
                               });
  }

  bool in_each(const Literal& formula, const Linear& low, Guard ranges) {
    const Variable counter = next_;
    next_ = after(next_);
    ranges.push_back(counter - low);
    ranges.push_back(formula.atom.indices.back() - counter);
    return in_operands(ending_at(formula, counter), ranges);
  }

  // Within its own rule a defined symbol is at a lower index, which the range covers already.
  bool in_definition(const Literal& formula, const Guard& ranges) {
    if (!entered_.insert(formula.atom.symbol).second) {
      return false;
    }
    const bool found = in_each(formula, 0, ranges) || in_each(~formula, 0, ranges);
    entered_.erase(formula.atom.symbol);
    return found;
  }

  Literal sought_;
  const Facts* facts_;
  const Context* context_;
  Variable next_;
  std::set<std::pair<Literal, Guard>> seen_;
  std::set<SymbolId> entered_;
};

}  // namespace

void drop_idle(Members& members, Samples& samples, const Facts& facts, const Context& context) {
  Probe& probe = context.probe;
  if (samples.empty() || !probe.closed(samples, members)) {
    const Members all = members;
    std::erase_if(members, [&](const Member& member) {
      return is_pure(member.literal, all, facts, context);
    });
  }
  // After a success twice as many are tried, so that a long conjunction costs few tests.
  std::ptrdiff_t count = 1;
  for (std::ptrdiff_t first = 0; first < std::ssize(members);) {
    count = std::min(count, std::ssize(members) - first);
    Members rest(members.begin(), members.begin() + first);
    rest.insert(rest.end(), members.begin() + first + count, members.end());
    if (!rest.empty() && !samples.empty() && probe.closed(samples, rest)) {
      members = std::move(rest);
      count *= 2;
    } else if (count > 1) {
      count /= 2;
    } else {
      ++first;
    }
  }
}

void drop_variables(Goal& goal, const Context& context) {
  const Variables all = goal.variables;
  for (const Variable variable : std::views::reverse(all)) {
    const auto holds_it = [&](const Member& m) { return mentions(m.literal.atom, variable); };
    if (std::ranges::any_of(goal.members, holds_it)) {
      continue;
    }
    const auto scaled = [&](const Linear& e) { return std::abs(e.coefficient(variable)) > 1; };
    Goal smaller = without(goal, variable);
    // Eliminating x from n = 2x forgets that n is even, so the samples must confirm the claim.
    if (std::ranges::none_of(goal.guard, scaled) || context.probe.closed(smaller)) {
      goal = std::move(smaller);
    }
  }
}

void weaken_guard(Goal& goal, const Context& context) {
  const bool bounded = has_bounded_rank(goal, context);
  for (std::ptrdiff_t j = std::ssize(goal.guard); j-- > 0;) {
    Linear& condition = goal.guard[static_cast<std::size_t>(j)];
    Goal rest = goal;
    rest.guard.erase(rest.guard.begin() + j);
    if ((!bounded || has_bounded_rank(rest, context)) &&
        extends_to(rest, {complement(condition)}, context)) {
      goal = std::move(rest);
      continue;
    }
    Linear relaxed = condition;
    for (int step = 0; step < max_relaxation; ++step) {
      if (!extends_to(rest, {relaxed + 1, complement(relaxed)}, context)) {
        condition = relaxed;
        break;
      }
      relaxed = relaxed + 1;
    }
  }
}

void drop_unopposed(Members& members, const Context& context) {
  std::set<std::pair<SymbolId, bool>> occurring;
  std::vector<SymbolId> pending;
  for (const Member& member : members) {
    occurring.emplace(member.literal.atom.symbol, member.literal.negative);
    pending.push_back(member.literal.atom.symbol);
  }
  // What stands inside a formula is taken to have both signs.
  for (std::set<SymbolId> inner; !pending.empty();) {
    context.effort.spend(10);
    const Meaning& meaning = context.schema[pending.back()].meaning;
    pending.pop_back();
    for (const auto& [atom, negative] : operands(meaning)) {
      if (inner.insert(atom.symbol).second) {
        occurring.insert({{atom.symbol, false}, {atom.symbol, true}});
        pending.push_back(atom.symbol);
      }
    }
  }
  std::erase_if(members, [&](const Member& member) {
    const auto& [atom, negative] = member.literal;
    return context.schema[atom.symbol].definition.empty() &&
           !occurring.contains({atom.symbol, !negative});
  });
}

bool is_pure(const Literal& literal, const Members& members, const Facts& facts,
             const Context& context) {
  Occurrences complement(~literal, facts, context);
  return context.schema[literal.atom.symbol].definition.empty() &&
         std::ranges::none_of(
             members, [&](const Member& member) { return complement.in(member.literal, {}); });
}

}  // namespace stabcert::unrestricted
