#include "prover/reduce/interval.hpp"

#include <algorithm>

#include "prover/reduce/ranges.hpp"

namespace stabcert {

std::optional<Rule> refute_by_constraint(const Schema& schema, Variable n, Integer value) {
  const auto holds = [&](const Linear& condition) {
    const Linear instance = substitute(condition, n, value);
    return instance.is_constant() && instance.constant >= 0;
  };
  for (std::size_t j = 1; j < schema.assertions; ++j) {
    const Axiom& axiom = schema.axioms[j];
    if (axiom.clause.empty() && axiom.arity == 0 && std::ranges::all_of(axiom.guard, holds)) {
      return Rule{{}, {}, {Instance{static_cast<AxiomId>(j), {}}}, {ClauseId{}}};
    }
  }
  return std::nullopt;
}

std::optional<Integer> last_value(const Schema& schema, const Rule& rule, const Frame& frame,
                                  Integer first) {
  Regime regime{first};
  for (const Step& step : rule.steps) {
    if (const auto* instance = std::get_if<Instance>(&step)) {
      for (const Linear& condition : schema[instance->axiom].guard) {
        regime.admits(
            substitute(instantiate(condition, instance->arguments), frame.n, frame.value_of_n()));
      }
    }
  }
  return regime.most;
}

}  // namespace stabcert
