#include "prover/reduce/exact.hpp"

#include <algorithm>

#include "prover/reduce/fold.hpp"
#include "prover/reduce/instances.hpp"
#include "prover/search/model.hpp"

namespace stabcert {
namespace {

constexpr Integer any_reach = Integer{1} << 60U;
constexpr std::size_t max_listed = 20'000;        // clauses of all the instances that are kept
constexpr std::size_t max_examined = 20'000'000;  // and of those that are looked at

// The greatest distance of an index from a multiple of m, at the ends of the sweeps: among all
// atoms, or among those with several indices, which margins_for does not survey.
Integer overhang(const std::vector<Sweep>& sweeps, std::size_t least_arity) {
  Integer most = 0;
  for (const Sweep& sweep : sweeps) {
    for (const Literal& literal : sweep.clause) {
      for (const Linear& index : literal.atom.indices) {
        if (literal.atom.indices.size() >= least_arity) {
          most = std::max({most, std::abs(index.constant),
                           std::abs(substitute(index, sweeper, sweep.low).constant),
                           std::abs(substitute(index, sweeper, sweep.high).constant)});
        }
      }
    }
  }
  return most;
}

Reduction::Regular regular(const Schema& schema, const Unnesting& unnesting, const Frame& frame,
                           const Budget& budget) {
  Regime regime{0, any_reach};
  const std::vector<Sweep> sweeps = sweeps_of(schema, unnesting, frame, regime, budget);
  Margins margins = margins_for(sweeps, frame, any_reach);
  const Integer nested = multiply(2, overhang(sweeps, 2));
  margins.low = std::max(margins.low, nested);
  margins.high = std::max(margins.high, nested);
  Reduction::Regular result;
  result.system.frame = frame;
  fold(schema, sweeps, margins, result.system, budget);
  // With this many steps, atoms near different multiples of m are different.
  const Integer apart = add(multiply(2, overhang(sweeps, 1)), 1);
  result.least_steps = std::max(apart, regime.least - result.system.frame.margin);
  return result;
}

}  // namespace

Reduction reduce_exactly(Schema& schema, const Budget& budget) {
  const Integer modulus = modulus_of(schema);
  std::vector<DeltaSymbol> lemmas;
  const Unnesting unnesting = unnest(schema, lemmas, budget);
  Reduction result;
  std::size_t clauses = 0;
  for (Integer residue = 0; residue < modulus; ++residue) {
    const Frame frame{parameter(0), modulus, residue};
    const auto& [system, steps] =
        result.systems.emplace_back(regular(schema, unnesting, frame, budget));
    for (Integer n = residue; n < system.frame.n_at(steps); n += modulus) {
      Part instance = instance_of(schema, {{frame.n, n}}, budget);
      clauses += 1 + instance.clauses().size();
      if (clauses > max_examined) {
        throw GaveUp("the instances that precede the regular schema are past the limit of " +
                     std::to_string(max_examined) + " clauses");
      }
      result.abridged = clauses > max_listed;
      if (!result.abridged || solver_for(instance, budget).solve()) {
        result.instances.push_back({n, std::move(instance)});
        if (result.abridged) {
          return result;
        }
      }
    }
  }
  return result;
}

}  // namespace stabcert
