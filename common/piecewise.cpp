#include "common/piecewise.hpp"

#include <algorithm>
#include <numeric>

#include "common/names.hpp"

namespace stabcert {
namespace {

constexpr std::size_t max_cases = 128;

Integer modulo(Integer value, Integer modulus) {
  const Integer rest = value % modulus;
  return rest < 0 ? rest + modulus : rest;
}

void name_those_with_cases(Schema& schema, std::span<Piecewise> terms, Place place) {
  for (Piecewise& term : terms) {
    if (term.cases.size() > 1) {
      term = plain(named_term(schema, term, place), term.sort);
    }
  }
}

// value ≡ residue (mod modulus). The symbol of the multiples has no meaning below 0, so for the
// part u of the value that varies, it is asked about u or -u, whichever is not negative.
Literal congruent(Schema& schema, Linear value, Integer residue, Integer modulus, Place place) {
  const Integer excess =
      modulo(modulo(std::exchange(value.constant, 0), modulus) - residue, modulus);
  if (value.is_constant()) {
    return truth(excess == 0);
  }
  const SymbolId multiple = multiples_of(schema, modulus, place);
  Literal upwards{{multiple, {value + excess}}};
  const auto is_natural = [](const Monomial& m) {
    return !is_local(m.variable) && m.coefficient > 0;
  };
  if (std::ranges::all_of(value.monomials, is_natural)) {
    return upwards;
  }
  const Literal downwards{{multiple, {modulo(-excess, modulus) - value}}};
  return choice(schema, non_negative(schema, {{}, value}, place), upwards, downwards, place);
}

// With t = e/k and r = e mod k·d:  t / d = (e - r) / (k·d),  and  t % d = r / k
Piecewise divided(Schema& schema, Piecewise term, Integer divisor, bool remainder, Place place) {
  const Integer modulus = multiply(term.denominator, divisor);
  const bool is_linear = std::ranges::all_of(
      term.cases, [](const TermCase& each) { return each.numerator.summands.empty(); });
  if (const Linear& value = term.cases[0].numerator.offset;
      is_linear && term.cases.size() == 1 && term.denominator == 1 && value.is_constant()) {
    return plain({{}, (remainder ? modulo : floor_divide)(value.constant, divisor)}, "Int");
  }
  if (!is_linear || std::cmp_greater(modulus, max_cases / term.cases.size())) {
    const Term quotient = named_term(schema, {term.cases, modulus, "Int"}, place);
    if (!remainder) {
      return plain(quotient, "Int");
    }
    for (TermCase& each : term.cases) {
      add_multiple(each.numerator, -modulus, quotient);
    }
    return {std::move(term.cases), term.denominator, "Int"};
  }
  Piecewise result{{}, remainder ? term.denominator : modulus, "Int"};
  for (const auto& [condition, numerator] : term.cases) {
    for (Integer r = 0; r < modulus; ++r) {
      const Literal leaves = congruent(schema, numerator.offset, r, modulus, place);
      result.cases.push_back({conjunction(schema, {condition, leaves}, place),
                              {{}, remainder ? Linear(r) : numerator.offset - r}});
    }
  }
  return result;
}

}  // namespace

Piecewise plain(Term term, Sort sort) {
  Piecewise result{{}, 1, std::move(sort)};
  result.cases.push_back({truth(true), std::move(term)});
  return result;
}

Piecewise truth_value(const Literal& formula) {
  return {{{formula, {{}, 1}}, {~formula, {{}, 0}}}, 1, "Bool"};
}

Integer common_denominator(std::span<Piecewise> terms) {
  Integer common = 1;
  for (const Piecewise& term : terms) {
    common = multiply(common / std::gcd(common, term.denominator), term.denominator);
  }
  for (Piecewise& term : terms) {
    const Integer factor = common / std::exchange(term.denominator, common);
    for (std::size_t j = 0; factor > 1 && j < term.cases.size(); ++j) {
      Term& numerator = term.cases[j].numerator;
      add_multiple(numerator, factor, std::exchange(numerator, {}));
    }
  }
  return common;
}

std::vector<Combination> combinations(Schema& schema, std::span<Piecewise> terms, Place place) {
  std::size_t count = 1;
  for (const Piecewise& term : terms) {
    count = std::min(count * term.cases.size(), max_cases + 1);
  }
  if (count > max_cases) {
    name_those_with_cases(schema, terms, place);
    count = 1;
  }
  std::vector<Combination> result(count);
  for (std::size_t way = 0; way < count; ++way) {
    std::vector<Literal> conditions;
    std::size_t period = count;  // after which the next term's case changes
    for (const Piecewise& term : terms) {
      period /= term.cases.size();
      const TermCase& taken = term.cases[way / period % term.cases.size()];
      conditions.push_back(taken.condition);
      result[way].numerators.push_back(&taken.numerator);
    }
    result[way].condition = conjunction(schema, std::move(conditions), place);
  }
  return result;
}

Piecewise chosen(Schema& schema, const Literal& condition, std::span<Piecewise, 2> branches,
                 Sort sort, Place place) {
  if (branches[0].cases.size() + branches[1].cases.size() > max_cases) {
    name_those_with_cases(schema, branches, place);
  }
  Piecewise result{{}, common_denominator(branches), std::move(sort)};
  for (std::size_t j = 0; j < 2; ++j) {
    for (auto& [inner, numerator] : branches[j].cases) {
      result.cases.push_back({conjunction(schema, {j == 0 ? condition : ~condition, inner}, place),
                              std::move(numerator)});
    }
  }
  return result;
}

Piecewise quotient_of(Schema& schema, Piecewise term, Integer divisor, Place place) {
  return divided(schema, std::move(term), divisor, false, place);
}

Piecewise remainder_of(Schema& schema, Piecewise term, Integer divisor, Place place) {
  return divided(schema, std::move(term), divisor, true, place);
}

}  // namespace stabcert
