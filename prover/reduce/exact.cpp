#include "prover/reduce/exact.hpp"

#include <algorithm>

#include "prover/clausal/instances.hpp"
#include "prover/clausal/model.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/reduce/folding.hpp"
#include "prover/reduce/interval.hpp"

namespace stabcert {
namespace {

constexpr Integer any_reach = Integer{1} << 60U;
constexpr std::size_t max_listed = 2000;          // clauses of all the instances that are kept
constexpr std::size_t max_examined = 10'000'000;  // and of those that are looked at

// The greatest distance of an index from a multiple of m, at the ends of the ranges. Only atoms
// with at least so many indices count; margins_for does not look at those with several.
Integer overhang(const std::vector<RangedClause>& clauses, std::size_t least_arity) {
  Integer most = 0;
  for (const RangedClause& ranged : clauses) {
    for (const Literal& literal : ranged.clause) {
      for (const Linear& index : literal.atom.indices) {
        if (literal.atom.indices.size() >= least_arity) {
          most = std::max({most, std::abs(index.constant),
                           std::abs(substitute(index, cursor, ranged.low).constant),
                           std::abs(substitute(index, cursor, ranged.high).constant)});
        }
      }
    }
  }
  return most;
}

Reduction::Regular regular(const Schema& schema, const Unnesting& unnesting, const Frame& frame,
                           const Budget& budget) {
  Regime regime{0, any_reach};
  const std::vector<RangedClause> clauses =
      ranged_clauses(schema, unnesting, frame, regime, budget);
  Margins margins = margins_for(clauses, frame, any_reach);
  const Integer nested = multiply(2, overhang(clauses, 2));
  margins.low = std::max(margins.low, nested);
  margins.high = std::max(margins.high, nested);
  Reduction::Regular result;
  result.system.frame = frame;
  fold(schema, clauses, margins, result.system, budget);
  // With this many steps, atoms near different multiples of m are different.
  const Integer apart = add(multiply(2, overhang(clauses, 1)), 1);
  result.least_steps = std::max(apart, regime.least - result.system.frame.margin);
  return result;
}

// All the instances that precede the systems, unless they are many or large.
std::optional<std::vector<Reduction::Single>> list_instances(
    const Schema& schema, const std::vector<Reduction::Regular>& systems, const Budget& budget) {
  std::vector<Reduction::Single> instances;
  std::size_t clauses = 0;
  for (const auto& [system, steps] : systems) {
    const Frame& frame = system.frame;
    for (Integer n = frame.residue; n < frame.n_at(steps); n += frame.modulus) {
      instances.push_back({n, instance_of(schema, {{frame.n, n}}, budget)});
      clauses += 10 + instances.back().clauses.clauses().size();
      if (clauses > max_listed) {
        return std::nullopt;
      }
    }
  }
  return instances;
}

// The first of the instances that precede a system and have a model.
std::optional<Reduction::Single> satisfiable_instance(const Schema& schema,
                                                      const Reduction::Regular& regular,
                                                      const Budget& budget) {
  const Frame& frame = regular.system.frame;
  std::size_t clauses = 0;
  for (Integer m = 0; m < frame.margin + regular.least_steps; ++m) {
    const std::vector<Equation> value{{frame.n, frame.n_at(m - frame.margin)}};
    Part instance = instance_of(schema, value, budget);
    if (solver_for(instance, budget).solve()) {
      return Reduction::Single{value[0].value.constant, std::move(instance)};
    }
    if (const auto rule = refute(instance_at(schema, {}, value, budget), {}, budget)) {
      m = last_value(schema, *rule, frame, m).value_or(INT64_MAX - 1);
    }
    clauses += 10 + instance.clauses().size();
    if (clauses > max_examined) {
      throw GaveUp("the instances that precede the regular schema are past the limit of " +
                   std::to_string(max_examined) + " clauses");
    }
  }
  return std::nullopt;
}

}  // namespace

Reduction reduce_exactly(Schema& schema, const Budget& budget) {
  const Integer modulus = modulus_of(schema);
  std::vector<DeltaSymbol> lemmas;
  const Unnesting unnesting = unnest(schema, lemmas, budget);
  Reduction result;
  for (Integer residue = 0; residue < modulus; ++residue) {
    result.systems.push_back(
        regular(schema, unnesting, {parameter(main_parameter(schema)), modulus, residue}, budget));
  }
  if (auto instances = list_instances(schema, result.systems, budget)) {
    result.instances = *std::move(instances);
    return result;
  }
  result.abridged = true;
  for (const Reduction::Regular& system : result.systems) {
    if (auto instance = satisfiable_instance(schema, system, budget)) {
      result.instances.push_back(*std::move(instance));
    }
  }
  return result;
}

}  // namespace stabcert
