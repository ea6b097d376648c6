// One symbol δ concludes that no layer holds at k. It has no premises, so its unfolding is linear.
#include "prover/clausal/rule_builder.hpp"
#include "prover/extract/extract.hpp"

namespace stabcert {
namespace {

// The rule that derives the goals from a part and from the conclusions of δ. The call of δ is made
// only if one of them is used.
Rule with_lemma(const System& system, const Part& part, const Proof& proof,
                std::span<const ClauseId> goals, const Induction& induction, const Call& call) {
  std::vector<std::size_t> places(induction.layers.size());
  for (std::size_t j = 0; j < induction.needed.size(); ++j) {
    places[induction.needed[j]] = j;
  }
  RuleBuilder builder(part);
  std::optional<ClauseId> first;
  std::vector<ClauseId> results = builder.copy(proof, goals, [&](std::size_t layer) {
    first = first ? first : builder.add(call, induction.needed.size());
    return static_cast<ClauseId>(number(*first) + places[layer]);
  });
  return std::move(builder).finish(system.frame.where(), std::move(results));
}

}  // namespace

Rule extract_lemma(const System& system, const Induction& induction,
                   std::vector<DeltaSymbol>& symbols) {
  const Frame& frame = system.frame;
  const auto id = static_cast<DeltaId>(symbols.size());
  if (!induction.needed.empty()) {
    DeltaSymbol delta = symbol_in_k("δ" + std::to_string(number(id)), frame);
    for (const std::size_t layer : induction.needed) {
      delta.contract.conclusions.push_back({system.in_k(negated(induction.layers[layer])), {}});
    }
    delta.cases =
        by_k(frame, rule_from(system.base, induction.base, induction.at_base, at_zero(frame)),
             with_lemma(system, system.step, induction.step, induction.at_step, induction,
                        {id, frame.at(Linear(frame.k()) - 1), {}}));
    symbols.push_back(std::move(delta));
  }
  return with_lemma(system, system.top, induction.top, {&induction.root, 1}, induction,
                    {id, frame.at(frame.length()), {}});
}

}  // namespace stabcert
