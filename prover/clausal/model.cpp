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

void read_propositions(const Schema& schema, const Part& part, const Solver& solver,
                       std::span<const Integer> values, Model& model) {
  for (std::size_t j = 0; j < part.atoms().size(); ++j) {
    const Atom& atom = part.atoms()[j];
    if (std::holds_alternative<Proposition>(schema[atom.symbol].meaning)) {
      Cell cell{atom.symbol, {}, {}};
      for (const Linear& index : atom.indices) {
        cell.indices.push_back(evaluate(index, values));
      }
      // A part that leaves the atom free must not overrule one that makes it true.
      model.values[std::move(cell)].numerator |= solver.holds({j, false}) ? 1 : 0;
    }
  }
}

Model model_of(const Schema& schema, const Part& instance, const Solver& solver,
               std::vector<Integer> parameters) {
  Model model{std::move(parameters), {}};
  read_propositions(schema, instance, solver, model.parameters, model);
  return model;
}

}  // namespace stabcert
