#include "prover/unrestricted/generalise.hpp"

#include <algorithm>
#include <numeric>

#include "prover/base/text.hpp"
#include "prover/unrestricted/purity.hpp"
#include "prover/unrestricted/ray.hpp"

namespace stabcert::unrestricted {
namespace {

// Positions of the members, in an order that a shift does not change.
std::vector<std::size_t> canonical_order(const Members& members) {
  std::vector<std::size_t> order(members.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t j) {
    const auto& [atom, negative] = members[j].literal;
    return std::tie(atom.symbol, negative, atom.indices);
  });
  return order;
}

std::vector<Linear*> indices_of(Members& members) {
  std::vector<Linear*> result;
  for (const std::size_t j : canonical_order(members)) {
    for (Linear& index : members[j].literal.atom.indices) {
      result.push_back(&index);
    }
  }
  return result;
}

// The factors e for which the displacements are e·d, with d ≥ 0 common to all; 0 for one that is no
// multiple of d. If any index moves by a constant, d is 1.
std::vector<Integer> direction(const std::vector<Linear>& displacement, const Facts& facts) {
  const auto by_constant = [](const Linear& e) { return e.is_constant() && e != 0; };
  Linear unit = 1;
  if (std::ranges::none_of(displacement, by_constant)) {
    unit = *std::ranges::find_if(displacement, [](const Linear& e) { return e != 0; });
    const auto in_scope = [&](const Monomial& monomial) {
      return !is_local(monomial.variable) ||
             std::ranges::binary_search(facts.variables(), monomial.variable);
    };
    const bool rises = std::ranges::all_of(unit.monomials, in_scope) && facts.holds(unit);
    unit = (rises ? 1 : -1) * lowest_terms(unit);
  }
  return mapped(displacement, [&](const Linear& moved) {
    const Integer factor = unit.is_constant() ? moved.constant
                                              : moved.coefficient(unit.monomials[0].variable) /
                                                    unit.monomials[0].coefficient;
    return factor * unit == moved ? factor : 0;
  });
}

// The goal with its indices moved by any number of steps. Where it can be, the new variable is one
// of those indices itself: with the steps -1, p_n-1 and q_n become p_k and q_k+1, and the distance
// is n-1-k.
Ray ray_from(const Goal& origin, const std::vector<Integer>& steps) {
  Ray ray{origin, origin.next, origin.next, 0};
  const std::vector<Linear*> indices = indices_of(ray.goal.members);
  Linear rank = -1 * Linear(ray.variable);
  for (std::size_t j = 0; j < steps.size(); ++j) {
    const Integer stride = std::abs(steps[j]);
    const std::optional<Linear> part =
        stride == 0 ? std::nullopt : quotient(variable_part(*indices[j]), stride);
    if (part) {
      ray.start = *part + floor_divide(indices[j]->constant, stride);
      ray.distance = steps[j] / stride * (ray.variable - ray.start);
      rank = steps[j] / stride * rank;
      break;
    }
  }
  for (std::size_t j = 0; j < steps.size(); ++j) {
    add_multiple(*indices[j], steps[j], ray.distance);
  }
  for (Member& member : ray.goal.members) {
    member.holes.clear();
  }
  ray.goal.variables.push_back(ray.variable);
  ray.goal.next = after(ray.variable);
  ray.goal.guard.push_back(ray.distance);
  ray.goal.rank = ray.goal.rank + rank;
  return ray;
}

}  // namespace

std::optional<std::vector<Linear>> displacement(const Goal& goal, const Goal& ancestor,
                                                const Facts& facts) {
  if (goal.members.size() != ancestor.members.size()) {
    return std::nullopt;
  }
  const std::vector<std::size_t> ours = canonical_order(goal.members);
  const std::vector<std::size_t> theirs = canonical_order(ancestor.members);
  std::vector<Linear> result;
  for (std::size_t j = 0; j < ours.size(); ++j) {
    const Literal& now = goal.members[ours[j]].literal;
    const Literal& then = ancestor.members[theirs[j]].literal;
    if (now.atom.symbol != then.atom.symbol || now.negative != then.negative) {
      return std::nullopt;
    }
    for (std::size_t k = 0; k < now.atom.indices.size(); ++k) {
      result.push_back(facts.normal(now.atom.indices[k] - then.atom.indices[k]));
    }
  }
  const bool moved = std::ranges::any_of(result, [](const Linear& e) { return e != 0; });
  return moved ? std::optional(result) : std::nullopt;
}

std::optional<Generalisation> generalise(const Goal& goal, const std::vector<Linear>& displacement,
                                         const Facts& facts, const Context& context) {
  const std::vector<Integer> steps = direction(displacement, facts);
  const Integer stride = std::accumulate(steps.begin(), steps.end(), Integer{0},
                                         [](Integer a, Integer b) { return std::gcd(a, b); });
  // After a shift by 2, the claim for every shift by 1 says more, but may be false at the odd ones.
  for (const Integer divisor : std::set<Integer, std::greater<>>{stride, 1}) {
    Ray ray = ray_from(goal, mapped(steps, [&](Integer step) { return step / divisor; }));
    if (bound_ray(ray, goal, context)) {
      drop_variables(ray.goal, context);
      weaken_guard(ray.goal, context);
      return Generalisation{std::move(ray.goal), std::move(ray.start)};
    }
  }
  return std::nullopt;
}

}  // namespace stabcert::unrestricted
