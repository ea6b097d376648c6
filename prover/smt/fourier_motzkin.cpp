#include "prover/smt/fourier_motzkin.hpp"

#include <algorithm>
#include <cstdlib>

namespace stabcert::smt {
namespace {

constexpr std::size_t max_pairs = 100'000;

// The constraints, as one variable sees them.
struct Bounds {
  Constraints lower;
  Constraints upper;
  Constraints others;
};

Bounds bounds_on(Variable variable, const Constraints& constraints, const Guide& guide,
                 const Vocabulary& vocabulary) {
  Bounds bounds;
  Constraints holes;
  const auto place = [&](Constraint constraint) {
    const Integer coefficient = constraint.sum.coefficient(variable);
    (coefficient == 0         ? bounds.others
     : !constraint.is_bound() ? holes
     : coefficient > 0        ? bounds.lower
                              : bounds.upper)
        .push_back(std::move(constraint));
  };
  std::ranges::for_each(split_equations(constraints, vocabulary), place);
  // x ≠ t matters only if x is bounded on both sides, since x ≥ 0 alone leaves endless values. Then
  // it becomes x > t or x < t, whichever the model has.
  if (!bounds.lower.empty() && !bounds.upper.empty()) {
    for (const Constraint& hole : holes) {
      const Integer sign = guide.value(hole.sum) > 0 ? 1 : -1;
      place(normal_form({sign * hole.sum, Relation::above}, vocabulary));
    }
  }
  return bounds;
}

// From l ≤ u it follows that an integer x has l ≤ x ≤ u only if l or u is an integer itself. That
// is so for x ≥ a, but not for 2x ≥ a.
bool is_exact(Variable variable, const Bounds& bounds, const Vocabulary& vocabulary) {
  const auto is_whole = [&](const Constraint& bound) {
    return std::abs(bound.sum.coefficient(variable)) == 1 && vocabulary.is_integral(bound.sum);
  };
  return !vocabulary.is_integral(variable) || std::ranges::all_of(bounds.lower, is_whole) ||
         std::ranges::all_of(bounds.upper, is_whole);
}

// Where the elimination of x is not exact, takes that one of these cases which the model has:
// x = -reach  |  ...  |  x = reach  |  |x| > reach
void confine(Variable variable, Bounds& bounds, const Guide& guide) {
  const Integer value = guide.value(variable).numerator();
  if (value >= -guide.reach) {
    bounds.lower.push_back({Linear(variable) - std::min(value, guide.reach + 1)});
  }
  if (value <= guide.reach) {
    bounds.upper.push_back({Linear(std::max(value, -guide.reach - 1)) - variable});
  }
}

// a·x + e ≥ 0,  -b·x + f ≥ 0  ⇝  b·e + a·f ≥ 0
Constraints shadow(Variable variable, Bounds bounds) {
  if (bounds.lower.size() * bounds.upper.size() > max_pairs) {
    throw LimitReached("an elimination makes too many inequalities");
  }
  for (const Constraint& lower : bounds.lower) {
    for (const Constraint& upper : bounds.upper) {
      bounds.others.push_back(
          combine(-upper.sum.coefficient(variable), lower, lower.sum.coefficient(variable), upper));
    }
  }
  return std::move(bounds.others);
}

}  // namespace

Remainder project(Constraints constraints, std::set<Variable> doomed, const Guide& guide,
                  const Vocabulary& vocabulary) {
  for (bool exact = true;;) {
    constraints = simplify(constraints, vocabulary);
    std::erase_if(doomed, [&](Variable variable) {
      return std::ranges::all_of(constraints,
                                 [&](auto& c) { return c.sum.coefficient(variable) == 0; });
    });
    if (doomed.empty()) {
      return {std::move(constraints), exact};
    }
    const Variable variable = std::ranges::min(doomed, {}, [&](Variable candidate) {
      const Bounds bounds = bounds_on(candidate, constraints, guide, vocabulary);
      return std::pair(!is_exact(candidate, bounds, vocabulary),
                       bounds.lower.size() * bounds.upper.size());
    });
    Bounds bounds = bounds_on(variable, constraints, guide, vocabulary);
    if (!is_exact(variable, bounds, vocabulary)) {
      confine(variable, bounds, guide);
      exact = exact && guide.value(variable).magnitude() <= guide.reach;
    }
    constraints = shadow(variable, std::move(bounds));
  }
}

}  // namespace stabcert::smt
