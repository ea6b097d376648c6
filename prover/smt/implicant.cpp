#include "prover/smt/implicant.hpp"

#include <algorithm>

#include "prover/tableau/zones.hpp"

namespace stabcert::smt {
namespace {

// The literal of a name whose consequence the clause states, if the clause is a definition.
std::optional<Lit> unfolded_by(const Schema& schema, const Part& part, std::size_t clause) {
  const auto* instance = std::get_if<Instance>(&part.source(clause).step);
  if (instance == nullptr || number(instance->axiom) < schema.assertions) {
    return std::nullopt;
  }
  const Literal& head = schema[instance->axiom].clause[0];
  const auto variable = part.find({head.atom.symbol, instance->arguments});
  return variable ? std::optional(Lit(*variable, !head.negative)) : std::nullopt;
}

}  // namespace

Implicants::Implicants(const Schema& schema, const System& system, Zone zone,
                       const Meanings& meanings)
    : part_(part_of(system, zone)),
      meanings_(meanings),
      shared_(exit_variables(system, zone)),
      consequences_(2 * part_.atoms().size()) {
  for (std::size_t clause = 0; clause < part_.clauses().size(); ++clause) {
    const std::optional<Lit> name = unfolded_by(schema, part_, clause);
    if (name && meanings[name->atom()]) {
      continue;  // valid in the theory
    }
    (name && !shared_[name->atom()] ? consequences_[name->code()] : asserted_).push_back(clause);
  }
}

// Of the true literals of a clause, the branch takes the one that adds least to the next layer: a
// proposition of this part alone, then one of the state, a theory literal, and a name to unfold.
int Implicants::cost(Lit lit) const {
  if (meanings_[lit.atom()]) {
    return 2;
  }
  if (shared_[lit.atom()]) {
    return 1;
  }
  return consequences_[lit.code()].empty() ? 0 : 3;
}

Lits Implicants::branch(const Lits& given, const std::function<bool(Lit)>& holds) const {
  Lits branch;
  std::vector<bool> on_branch(consequences_.size());
  std::deque<Lits> choices;  // those with a single option come first, and may settle the others
  const auto require = [&](std::size_t clause) {
    Lits options;
    std::ranges::copy_if(part_.clauses()[clause], std::back_inserter(options), holds);
    if (options.empty()) {
      throw GaveUp("a model from Z3 violates a clause");
    }
    choices.insert(options.size() == 1 ? choices.begin() : choices.end(), std::move(options));
  };
  std::ranges::for_each(asserted_, require);
  for (const Lit lit : given) {
    choices.push_front({lit});
  }
  while (!choices.empty()) {
    const Lits options = std::move(choices.front());
    choices.pop_front();
    if (std::ranges::none_of(options, [&](Lit lit) { return on_branch[lit.code()]; })) {
      const Lit chosen = std::ranges::min(options, {}, [&](Lit lit) { return cost(lit); });
      on_branch[chosen.code()] = true;
      branch.push_back(chosen);
      std::ranges::for_each(consequences_[chosen.code()], require);
    }
  }
  return branch;
}

Layer exit_layer(const System& system, Zone zone, const Lits& branch) {
  const std::set<Lit> literals(branch.begin(), branch.end());
  return layer_at_exit(system, zone, [&](Lit lit) { return literals.contains(lit); });
}

}  // namespace stabcert::smt
