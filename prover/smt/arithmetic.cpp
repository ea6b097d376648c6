#include "prover/smt/arithmetic.hpp"

#include <algorithm>
#include <cstdlib>

#include "prover/base/sums.hpp"
#include "prover/smt/lattice.hpp"

namespace stabcert::smt {
namespace {

// Cuts from inequalities have to stay small, or those made from them overflow.
constexpr Integer max_cut_coefficient = 100;

bool is_variable(const Linear& direction) {
  return direction.monomials.size() == 1;
}

}  // namespace

std::size_t Arithmetic::column(const Linear& direction) {
  if (const auto known = columns_.find(direction); known != columns_.end()) {
    return known->second;
  }
  if (!is_variable(direction)) {
    Simplex::Combination sum;
    for (const auto& [variable, coefficient] : direction.monomials) {
      sum[column(variable)] = coefficient;
    }
    bounds_.emplace_back();
    return columns_[direction] = simplex_.add_defined(sum);
  }
  const Kind kind = vocabulary_.kind(direction.monomials[0].variable);
  std::vector<Bound>& bounds = bounds_.emplace_back();
  if (kind <= Kind::natural) {
    bounds.push_back({false, {0, 0}});
  }
  if (kind == Kind::boolean) {
    bounds.push_back({true, {1, 0}});
  }
  return columns_[direction] = simplex_.add_free();
}

void Arithmetic::add_atom(std::size_t variable, const Atom& atom, const Linear& term) {
  add_literal({variable, false}, atom, term);
  add_literal({variable, true}, atom, -1 * term);
}

// The literal says term ≥ 0, or term > 0 if it is negative.
void Arithmetic::add_literal(Lit lit, const Atom& atom, const Linear& term) {
  Bound bound{!term.is_constant() && term.monomials[0].coefficient < 0,
              {},
              std::max<Integer>(content(term), 1),
              lit,
              {{atom, lit.negative()}}};
  const Integer sign = bound.upper ? -1 : 1;
  const Linear direction = sign * divide(variable_part(term), bound.scale);
  Value least{Fraction(-term.constant, bound.scale), lit.negative() ? 1 : 0};
  if (!term.is_constant() && vocabulary_.is_integral(term) && !least.is_whole()) {
    least = {add(least.floor(), 1), 0};
    bound.row.divisor = std::exchange(bound.scale, 1);
  }
  bound.limit = sign * least;
  const std::size_t bounded = column(direction);
  bounds_[bounded].push_back(std::move(bound));
}

std::optional<Farkas> Arithmetic::conflict(const std::function<bool(Lit)>& holds, Effort& effort) {
  simplex_.clear_bounds();
  std::size_t work = 0;
  for (std::size_t j = 0; j < bounds_.size(); ++j) {
    work += 1 + bounds_[j].size() / 2;
    for (const Bound& bound : bounds_[j]) {
      if (!bound.lit || holds(*bound.lit)) {
        simplex_.tighten(j, bound.upper, bound.limit);
      }
    }
  }
  effort.spend(work);
  const auto terms = simplex_.conflict(effort);
  return terms ? std::optional(explain(*terms, holds)) : std::nullopt;
}

// Each bound gives way to the weakest that keeps the conflict. One lemma on x ≤ y + 1 then serves
// for all the branches that choose between x = y and x = y + 1.
Farkas Arithmetic::explain(const std::vector<std::pair<std::size_t, Fraction>>& terms,
                           const std::function<bool(Lit)>& holds) const {
  const auto tightest = [&](std::size_t column, Fraction factor) {
    return factor * *(factor > 0 ? simplex_[column].upper : simplex_[column].lower);
  };
  Value total;
  for (const auto& [column, factor] : terms) {
    total = total + tightest(column, factor);
  }
  Farkas lemma;
  std::vector<Fraction> weights;
  Integer denominator = 1;
  for (const auto& [column, factor] : terms) {
    const Value rest = total - tightest(column, factor);
    const Bound* weakest = nullptr;
    for (const Bound& bound : bounds_[column]) {
      const Value sum = rest + factor * bound.limit;
      if (bound.upper == (factor > 0) && (!bound.lit || holds(*bound.lit)) && sum < Value{} &&
          (weakest == nullptr || sum > total)) {
        weakest = &bound;
        total = sum;
      }
    }
    if (weakest != nullptr && weakest->lit) {
      lemma.rows.push_back(weakest->row);
      weights.push_back(factor.magnitude() / weakest->scale);
      denominator = multiply(denominator, (denominator * weights.back()).denominator());
    }
  }
  for (std::size_t j = 0; j < weights.size(); ++j) {
    lemma.rows[j].coefficient = (denominator * weights[j]).numerator();
  }
  return lemma;
}

Value Arithmetic::value(const Linear& term) const {
  return evaluate_by(term, [&](Variable v) { return simplex_[columns_.at(v)].value; });
}

std::optional<Linear> Arithmetic::cut(const std::function<bool(std::size_t)>& counts,
                                      Integer max_coefficient) const {
  std::vector<Linear> directions;
  for (const auto& [direction, position] : columns_) {
    if (counts(position)) {
      directions.push_back(direction);
    }
  }
  const auto is_small = [&](const Monomial& m) {
    return std::abs(m.coefficient) <= max_coefficient;
  };
  for (Linear& sum : integer_consequences(std::move(directions), vocabulary_)) {
    if (!value(sum).is_whole() && std::ranges::all_of(sum.monomials, is_small)) {
      return std::move(sum);
    }
  }
  return std::nullopt;
}

std::optional<Linear> Arithmetic::split(Effort& effort) {
  std::vector<Linear> broken;
  for (const auto& [direction, position] : columns_) {
    if (is_variable(direction) && vocabulary_.is_integral(direction) &&
        !simplex_[position].value.is_whole()) {
      broken.push_back(direction);
    }
  }
  if (broken.empty()) {
    return std::nullopt;
  }
  const auto at_lower = [&](std::size_t j) { return simplex_[j].value == simplex_[j].lower; };
  const auto at_upper = [&](std::size_t j) { return simplex_[j].value == simplex_[j].upper; };
  std::optional<Linear> sum =
      cut([&](std::size_t j) { return at_lower(j) && at_upper(j); }, INT64_MAX);
  // Next best is a sum that the bounds confine, since it has only finitely many places to split at.
  if (!sum) {
    const std::vector<bool> bounded = simplex_.bounded(effort);
    sum = cut([&](std::size_t j) { return bounded[j]; }, max_cut_coefficient);
  }
  // Cuts and variables take turns, so that no endless series of one kind hides the way out.
  ++splits_;
  if (!sum && splits_ % 2 == 0) {
    sum = cut([&](std::size_t j) { return at_lower(j) || at_upper(j); }, max_cut_coefficient);
  }
  if (!sum) {
    sum = broken[splits_ / 2 % broken.size()];
  }
  return *sum - add(value(*sum).floor(), 1);
}

}  // namespace stabcert::smt
