#include "prover/clausal/model.hpp"

namespace stabcert {

Solver solver_for(const Part& part, const Budget& budget) {
  Solver solver(budget);
  solver.reserve(part.atoms().size());
  for (const Lits& clause : part.clauses()) {
    solver.add(clause);
  }
  return solver;
}

bool solve_counted(Solver& solver, const Lits& assumptions, Effort& effort,
                   std::uint64_t overhead) {
  const std::uint64_t before = solver.work();
  const std::optional<bool> answer = solver.solve_within(assumptions, before + effort.left());
  effort.spend(overhead + solver.work() - before);
  if (!answer) {
    throw Abandoned();
  }
  return *answer;
}

Cell cell_of(const Atom& atom, std::span<const Integer> values) {
  Cell cell{atom.symbol, {}, {}};
  for (const Linear& index : atom.indices) {
    cell.indices.push_back(evaluate(index, values));
  }
  return cell;
}

void read_propositions(const Schema& schema, const Part& part,
                       const std::function<bool(Lit)>& holds, std::span<const Integer> values,
                       Model& model) {
  for (std::size_t j = 0; j < part.atoms().size(); ++j) {
    const Atom& atom = part.atoms()[j];
    if (std::holds_alternative<Proposition>(schema[atom.symbol].meaning)) {
      // A part that leaves the atom free must not overrule one that makes it true.
      model.values[cell_of(atom, values)].numerator |= holds({j, false}) ? 1 : 0;
    }
  }
}

void read_propositions(const Schema& schema, const Part& part, const Solver& solver,
                       std::span<const Integer> values, Model& model) {
  read_propositions(schema, part, [&](Lit lit) { return solver.holds(lit); }, values, model);
}

Model model_of(const Schema& schema, const Part& instance, const Solver& solver,
               std::vector<Integer> parameters) {
  Model model{std::move(parameters), {}};
  read_propositions(schema, instance, solver, model.parameters, model);
  return model;
}

}  // namespace stabcert
