#include "prover/smt/justify.hpp"

#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {
namespace {

// Refutes each of the cases from the part and the hypotheses. The part gains only the lemmas that
// the refutations use.
void refute(Part& part, const std::vector<Lits>& hypotheses, const std::vector<Lits>& cases,
            Guard facts, Vocabulary& vocabulary, Effort& effort) {
  PartSolver solver(part, vocabulary, std::move(facts), effort);
  for (const Lits& clause : hypotheses) {
    solver.add_hypothesis(clause);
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

// Each layer at one side of a part, or each layer's negation.
std::vector<Lits> place(const System& system, const Layers& layers, Side side, bool negated) {
  std::vector<Lits> placed;
  for (const Layer& layer : layers) {
    std::set<Lit> lits;
    for (const Lit lit : layer) {
      lits.insert(system.at(side, negated ? ~lit : lit));
    }
    placed.emplace_back(lits.begin(), lits.end());
  }
  return placed;
}

}  // namespace

void justify(Part& part, Vocabulary& vocabulary, Effort& effort) {
  refute(part, {}, {Lits{}}, {}, vocabulary, effort);
}

void justify(Part& part, const Clause& valid, Guard facts, Vocabulary& vocabulary, Effort& effort) {
  Part own;
  Lits cube;
  for (const Literal& literal : valid) {
    cube.push_back(own.lit(~literal));
  }
  refute(own, {}, {cube}, std::move(facts), vocabulary, effort);
  for (std::size_t j = 0; j < own.clauses().size(); ++j) {
    copy_clause(own, j, part);
  }
}

Layers justify(System& system, const Cubes& cubes, Vocabulary& vocabulary, Effort& effort) {
  Layers layers;
  for (const Cube& cube : cubes) {
    layers.push_back(name_layer(system, cube, vocabulary));
  }
  const auto facts = [&](Zone zone) { return facts_of(system.frame, zone, vocabulary); };
  refute(system.top, place(system, layers, &StateVariable::top, true), {Lits{}}, facts(Zone::top),
         vocabulary, effort);
  refute(system.step, place(system, layers, &StateVariable::before, true),
         place(system, layers, &StateVariable::after, false), facts(Zone::step), vocabulary,
         effort);
  refute(system.base, {}, place(system, layers, &StateVariable::base, false), facts(Zone::base),
         vocabulary, effort);
  return layers;
}

}  // namespace stabcert::smt
