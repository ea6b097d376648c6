// Let Never_j(x) say that no step up to x has cube j. Lemma number t concludes
//
//   ¬fixed  ∨  ⋁_{j < t} ¬cube_j(x_j)  ∨  ⋁_{j ≥ t} Never_j(x_j)
//
// by induction on x_t, from lemma t+1. Once no Never is left, the clause is valid in the theory.
#include "prover/smt/conflict_lemma.hpp"

#include "common/entailment.hpp"
#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/rule_builder.hpp"
#include "prover/smt/justify.hpp"

namespace stabcert::smt {
namespace {

class Forbidder {
 public:
  Forbidder(const Conflict& conflict, Schema& schema, const Frame& frame, Effort& effort)
      : conflict_(conflict),
        schema_(schema),
        frame_(frame),
        effort_(effort),
        witnesses_{frame, conflict.cubes.size()} {}

  void by_theory(Part& part) {
    Vocabulary vocabulary(schema_, frame_.where(), witnesses_.arity());
    justify(part, conclusion(witnesses_.count),
            vocabulary.normal(witnesses_.guard(witnesses_.count)), vocabulary, effort_);
  }

  void by_induction(System& system, std::vector<DeltaSymbol>& lemmas) {
    for (const Clause& cube : conflict_.cubes) {
      never_.push_back(name_prefix(schema_, frame_.k(), 1, ~name_conjunction(schema_, cube)));
      system.add_state(never_.back().atom);
      unfold(never_.back(), Linear(frame_.k()) - 1, system.step);
    }
    for (std::size_t t = witnesses_.count; t-- > 0;) {
      lemmas.push_back(lemma(t, lemmas.size()));
    }
    std::vector<Linear> at_the_top = locals(frame_.arity() - 1);
    at_the_top.resize(witnesses_.arity(), frame_.length());
    call(0, lemmas.size() - 1, at_the_top, system.top);
  }

 private:
  [[nodiscard]] Clause conclusion(std::size_t t) const {
    Clause clause;
    for (const Literal& literal : conflict_.fixed) {
      clause.push_back(~literal);
    }
    for (std::size_t j = 0; j < witnesses_.count; ++j) {
      if (j >= t) {
        clause.push_back(witnesses_.at(j, never_[j]));
        continue;
      }
      for (const Literal& literal : conflict_.cubes[j]) {
        clause.push_back(~witnesses_.at(j, literal));
      }
    }
    return clause;
  }

  // Adds what follows from a literal of Never, down to the literals of its cube.
  void unfold(const Literal& never, const Linear& fact, Part& part) const {
    Instances instances(schema_, part, frame_.where(),
                        [&](const Linear& condition) { return entails({fact}, condition); });
    instances.need(never);
    instances.define(effort_.budget(), [&](const Atom& atom) {
      return atom == never.atom || means<Conjunction>(schema_[atom.symbol]);
    });
  }

  void call(std::size_t t, std::size_t id, const std::vector<Linear>& arguments, Part& part) const {
    const auto at_arguments = [&](const Literal& each) { return instantiate(each, arguments); };
    part.add(mapped(conclusion(t), at_arguments), {Call{static_cast<DeltaId>(id), arguments, {}}});
  }

  // Lemma t+1 is the symbol before it.
  DeltaSymbol lemma(std::size_t t, std::size_t id) {
    const Variable counter = witnesses_.counter(t);
    const Linear is_step = Linear(counter) - 1;
    const Literal sometimes = ~witnesses_.at(t, never_[t]);
    Part empty_range;
    unfold(sometimes, complement(is_step), empty_range);
    Part last_step;
    unfold(sometimes, is_step, last_step);
    std::vector<Linear> arguments = locals(witnesses_.arity());
    if (t + 1 < witnesses_.count) {
      call(t + 1, id - 1, arguments, last_step);
    } else {
      by_theory(last_step);
    }
    arguments[slot(counter) - max_parameters] = is_step;
    call(t, id, arguments, last_step);

    const auto rule = [&](Part& part) {
      return Cases{deduce(part, {conclusion(t)}, frame_.where(), effort_.budget())};
    };
    return {"ω" + std::to_string(id),
            witnesses_.arity(),
            {witnesses_.guard(t), {}, {{conclusion(t), {}}}},
            {0, static_cast<Integer>(id), counter},
            {Test{is_step, {rule(last_step), rule(empty_range)}}}};
  }

  const Conflict& conflict_;
  Schema& schema_;
  const Frame& frame_;
  Effort& effort_;
  Witnesses witnesses_;
  std::vector<Literal> never_;  // in k
};

}  // namespace

void forbid(const Conflict& conflict, Schema& schema, System& system,
            std::vector<DeltaSymbol>& lemmas, Effort& effort) {
  for (const Literal& literal : conflict.fixed) {
    system.add_state(literal.atom);
  }
  Forbidder forbidder(conflict, schema, system.frame, effort);
  if (conflict.cubes.size() > 1) {
    forbidder.by_induction(system, lemmas);
  } else {
    forbidder.by_theory(conflict.cubes.empty() ? system.top : system.step);
  }
}

}  // namespace stabcert::smt
