#include "prover/smt/justify.hpp"

#include "prover/base/text.hpp"
#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {
namespace {

// Refutes each of the cases from the part, given that none of the excluded cubes holds. The part
// gains only the lemmas that the refutations use.
void refute(Part& part, const std::vector<Lits>& excluded, const std::vector<Lits>& cases,
            Guard facts, Vocabulary& vocabulary, Effort& effort) {
  PartSolver solver(part, vocabulary, std::move(facts), effort);
  for (const Lits& cube : excluded) {
    solver.add_hypothesis(negated(cube));
  }
  for (const Lits& assumptions : cases) {
    if (solver.solve(assumptions)) {
      throw GaveUp("no theory lemma justifies an answer of Z3's");
    }
  }
  solver.copy_lemmas(part);
}

Layer name_layer(System& system, const Cube& cube, Vocabulary& vocabulary) {
  std::set<Lit> layer;
  for (const Condition& condition : cube) {
    if (const Lit* lit = std::get_if<Lit>(&condition)) {
      layer.insert(*lit);
    } else {
      const Literal literal = name(std::get<Constraint>(condition), vocabulary);
      layer.emplace(system.add_state(literal.atom), literal.negative);
    }
  }
  return {layer.begin(), layer.end()};
}

}  // namespace

void justify(Part& part, Vocabulary& vocabulary, Effort& effort) {
  refute(part, {}, {Lits{}}, {}, vocabulary, effort);
}

void justify(Part& part, const Clause& valid, Guard facts, Vocabulary& vocabulary, Effort& effort) {
  Part own;
  const Lits cube = mapped(valid, [&](const Literal& literal) { return own.lit(~literal); });
  refute(own, {}, {cube}, std::move(facts), vocabulary, effort);
  for (std::size_t j = 0; j < own.clauses().size(); ++j) {
    copy_clause(own, j, part);
  }
}

Layers justify(System& system, const Cubes& cubes, Vocabulary& vocabulary, Effort& effort) {
  Layers layers =
      mapped(cubes, [&](const Cube& cube) { return name_layer(system, cube, vocabulary); });
  const auto at = [&](Side side) {
    return mapped(layers, [&](const Layer& layer) { return system.at(side, layer); });
  };
  const auto facts = [&](Zone zone) { return facts_of(system.frame, zone, vocabulary); };
  // `top` ends in a layer, a step leads from a layer only to a layer, and no layer meets `base`.
  refute(system.top, at(&StateVariable::top), {Lits{}}, facts(Zone::top), vocabulary, effort);
  refute(system.step, at(&StateVariable::before), at(&StateVariable::after), facts(Zone::step),
         vocabulary, effort);
  refute(system.base, {}, at(&StateVariable::base), facts(Zone::base), vocabulary, effort);
  return layers;
}

}  // namespace stabcert::smt
