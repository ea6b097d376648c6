#include "prover/smt/justify.hpp"

#include <algorithm>

#include "prover/sat/solver.hpp"
#include "prover/smt/lemmas.hpp"

namespace stabcert::smt {
namespace {

constexpr std::size_t hypothesis_tag = SIZE_MAX;
constexpr std::uint64_t solver_work_per_unit = 8;

bool is_contradictory(Lits lits) {
  std::ranges::sort(lits);
  return std::ranges::adjacent_find(lits, [](Lit a, Lit b) { return a == ~b; }) != lits.end();
}

void copy_clause(const Part& from, std::size_t position, Part& to) {
  Clause clause;
  for (const Lit lit : from.clauses()[position]) {
    clause.push_back(from.literal(lit));
  }
  to.add(clause, from.source(position));
}

// Refutes each of the cases from the part and the hypotheses. The search works on a copy, so the
// part gains only the lemmas that the refutations use.
void refute(Part& part, const std::vector<Lits>& hypotheses, const std::vector<Lits>& cases,
            Guard facts, Vocabulary& vocabulary, Effort& effort) {
  Part draft = part;
  Lemmas lemmas(draft, vocabulary, std::move(facts), effort);
  Proof proof;
  Solver solver(effort.budget(), &proof);
  for (const Lits& clause : hypotheses) {
    if (!is_contradictory(clause)) {
      solver.add(clause, proof.leaf(hypothesis_tag));
    }
  }
  std::size_t added = 0;
  const auto is_open = [&](const Lits& assumptions) {
    for (; added < draft.clauses().size(); ++added) {
      solver.add(draft.clauses()[added], proof.leaf(added));
    }
    const std::uint64_t before = solver.work();
    const bool open = solver.solve(assumptions);
    effort.spend((solver.work() - before) / solver_work_per_unit);
    return open;
  };
  // The solver gives no value to an atom that is in no clause yet.
  const auto holds = [&](Lit lit) { return solver.holds({lit.atom(), false}) != lit.negative(); };
  std::vector<ClauseId> goals;
  for (const Lits& assumptions : cases) {
    if (is_contradictory(assumptions)) {
      continue;
    }
    while (is_open(assumptions)) {
      if (!lemmas.exclude(holds)) {
        throw GaveUp("no theory lemma justifies an answer of Z3's");
      }
    }
    goals.push_back(solver.core_line());
  }
  const std::size_t given = part.clauses().size();
  for (const ClauseId line : proof.cone(goals)) {
    if (proof.is_leaf(line) && proof.tag(line) >= given && proof.tag(line) != hypothesis_tag) {
      copy_clause(draft, proof.tag(line), part);
    }
  }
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
