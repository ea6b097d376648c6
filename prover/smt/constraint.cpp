#include "prover/smt/constraint.hpp"

#include <algorithm>

#include "prover/base/meanings.hpp"
#include "prover/smt/fraction.hpp"

namespace stabcert::smt {
namespace {

// Whether the constraint holds for all values that the sorts allow.
bool is_trivial(const Constraint& constraint, const Vocabulary& vocabulary) {
  if (!constraint.is_bound()) {
    return constraint.sum.is_constant() &&
           (constraint.sum.constant == 0) == (constraint.relation == Relation::equal);
  }
  Integer least = constraint.sum.constant;
  for (const auto& [variable, coefficient] : constraint.sum.monomials) {
    const Kind kind = vocabulary.kind(variable);
    if (kind != Kind::boolean && (kind != Kind::natural || coefficient < 0)) {
      return false;
    }
    least = add(least, std::min<Integer>(coefficient, 0));
  }
  return least >= (constraint.relation == Relation::above ? 1 : 0);
}

// Of two parallel bounds, the one with the lower key is the stronger.
std::pair<Fraction, bool> weakness(const Constraint& bound) {
  return {Fraction(bound.sum.constant, std::max<Integer>(content(bound.sum), 1)),
          bound.relation == Relation::at_least};
}

}  // namespace

Constraint constraint_of(const Sides& sides) {
  return {sides.left - sides.right, sides.equality ? Relation::equal : Relation::at_least};
}

Constraint operator~(Constraint constraint) {
  switch (constraint.relation) {
    case Relation::at_least:
      return {-1 * constraint.sum, Relation::above};
    case Relation::above:
      return {-1 * constraint.sum, Relation::at_least};
    case Relation::equal:
      return {std::move(constraint.sum), Relation::differs};
    default:
      return {std::move(constraint.sum), Relation::equal};
  }
}

Constraint normal_form(Constraint constraint, const Vocabulary& vocabulary) {
  auto& [sum, relation] = constraint;
  if (sum.is_constant()) {
    return constraint;
  }
  if (constraint.is_bound() && vocabulary.is_integral(sum)) {
    return {rounded(sum - (relation == Relation::above ? 1 : 0)), Relation::at_least};
  }
  if (!constraint.is_bound() && sum.monomials[0].coefficient < 0) {
    sum = -1 * sum;
  }
  return {lowest_terms(sum), relation};
}

Constraints simplify(const Constraints& constraints, const Vocabulary& vocabulary) {
  std::set<Constraint> result;
  std::map<std::vector<Monomial>, Constraint> bounds;
  for (const Constraint& given : split_equations(constraints, vocabulary)) {
    Constraint constraint = normal_form(given, vocabulary);
    if (is_trivial(constraint, vocabulary)) {
      continue;
    }
    if (!constraint.is_bound()) {
      result.insert(std::move(constraint));
      continue;
    }
    Constraint& strongest =
        bounds.try_emplace(rounded(constraint.sum).monomials, constraint).first->second;
    if (weakness(constraint) < weakness(strongest)) {
      strongest = std::move(constraint);
    }
  }
  for (const auto& [monomials, bound] : bounds) {
    const Constraint mirror{-1 * bound.sum, Relation::at_least};
    const auto opposite = bounds.find(rounded(mirror.sum).monomials);
    const bool meet = bound.relation == Relation::at_least && opposite != bounds.end() &&
                      opposite->second == mirror;
    result.insert(meet ? normal_form({bound.sum, Relation::equal}, vocabulary) : bound);
  }
  return {result.begin(), result.end()};
}

Constraints split_equations(Constraints constraints, const Vocabulary& vocabulary) {
  for (std::size_t j = 0, given = constraints.size(); j < given; ++j) {
    if (constraints[j].relation == Relation::equal &&
        !vocabulary.has_elements(constraints[j].sum)) {
      constraints[j].relation = Relation::at_least;
      constraints.push_back({-1 * constraints[j].sum, Relation::at_least});
    }
  }
  return constraints;
}

Constraint combine(Integer a, const Constraint& one, Integer b, const Constraint& other) {
  return {a * one.sum + b * other.sum, std::max(one.relation, other.relation)};
}

Literal name(const Constraint& constraint, Vocabulary& vocabulary) {
  const Linear left = positive_part(constraint.sum);
  const Linear right = left - constraint.sum;
  if (constraint.is_bound()) {
    return vocabulary.name(left, constraint.relation == Relation::above ? ">" : ">=", right);
  }
  const Literal same = vocabulary.name(left, "=", right);
  return constraint.relation == Relation::equal ? same : ~same;
}

}  // namespace stabcert::smt
