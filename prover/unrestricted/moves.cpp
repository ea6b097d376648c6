#include "prover/unrestricted/moves.hpp"

#include <algorithm>

namespace stabcert::unrestricted {
namespace {

// The condition to test next if the atoms can be the same, but are not yet written the same.
std::optional<Linear> may_coincide(const Atom& a, const Atom& b, const Facts& facts) {
  const Guard equal = same_indices(a, b);
  return facts.excludes(equal) ? std::nullopt : facts.missing(equal);
}

// How much further `a` has to be unfolded than `b`. Iterations that end together stay together
// even if they start apart.
Linear lead(const Literal& a, const Literal& b, const Facts& facts, const Schema& schema) {
  const auto low = [&](const Literal& literal) {
    return is_defined(schema, literal) ? Linear(1) : low_of(schema, literal);
  };
  const Linear tops = facts.normal(a.atom.indices.back() - b.atom.indices.back());
  const Linear lengths = facts.normal(tops - low(a) + low(b));
  return tops.is_constant() || (tops - lengths).is_constant() ? tops : lengths;
}

}  // namespace

std::optional<Compare> disequation(const Members& members, const Facts& facts,
                                   const Schema& schema) {
  for (const Member& positive : members) {
    const Literal& a = positive.literal;
    for (const Member& negative : members) {
      const Literal& b = negative.literal;
      if (a.negative || !b.negative || a.atom.symbol != b.atom.symbol || is_iteration(schema, a)) {
        continue;
      }
      if (const std::optional<Linear> condition = may_coincide(a.atom, b.atom, facts)) {
        return Compare{*condition};
      }
    }
  }
  return std::nullopt;
}

Divide reduce_equation(const Linear& equation) {
  const auto size = [](const Monomial& monomial) { return std::abs(monomial.coefficient); };
  const Integer divisor = size(std::ranges::min(equation.monomials, {}, size));
  const auto other = std::ranges::find_if(
      equation.monomials, [&](const Monomial& monomial) { return size(monomial) % divisor != 0; });
  return {other->variable, divisor};
}

Move unfold_longest(Members members, const Facts& facts, const Context& context) {
  Clause candidates;
  for (const Member& member : members) {
    if (means<Iteration, Recursion>(context.schema[member.literal.atom.symbol])) {
      candidates.push_back(member.literal);
    }
  }
  if (candidates.empty()) {
    throw Abandoned();
  }
  Expand expand{std::move(members), {}, {}};
  for (const Literal& a : candidates) {
    const auto longer = [&](const Literal& b) {
      return facts.holds(lead(b, a, facts, context.schema) - 1);
    };
    if (std::ranges::any_of(candidates, longer)) {
      continue;
    }
    for (const Literal& b : candidates) {
      const Linear ahead = lead(a, b, facts, context.schema);
      if (context.cells.related(a, b) && !facts.holds(ahead)) {
        return Compare{ahead};
      }
    }
    expand.unfolded.push_back(a.atom);
  }
  if (expand.unfolded.empty()) {
    expand.unfolded.push_back(candidates.front().atom);
  }
  return expand;
}

}  // namespace stabcert::unrestricted
