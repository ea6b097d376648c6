// Small instances, in which a lemma can be seen to fail before anyone tries to prove it.
//
// An unsatisfiable schema has no model to look at. But as a rule it is a set of hypotheses and one
// conjunct more, the negated goal, and an invariant is true in the models of the hypotheses.
#pragma once

#include <memory>

#include "prover/lemmas/fact_solver.hpp"

namespace stabcert::lemmas {

// The conjuncts of the schema's formula, in the order of the text.
std::vector<Literal> conjuncts_of(const Schema& schema);

// Whether the formula only compares parameters.
bool is_constraint(const Schema& schema, const Literal& formula);

// The positions of the conjuncts that may be the negated goal, the likeliest first.
std::vector<std::size_t> likely_goals(const Schema& schema, const std::vector<Literal>& conjuncts);

// The instance of the conjuncts, but for the one at `left_out`, at these values of the parameters.
// It is no Part from `instance_of`: a Part is fixed, and the caller goes on to name formulas and to
// ask about them, whose definitions the solver must add as they come.
std::unique_ptr<FactSolver> instance_without(Library& library, std::optional<std::size_t> left_out,
                                             const Point& parameters, Effort& effort);

struct Failure {
  bool in_model = false;  // of the whole schema, so that the lemma does not follow from it
  std::string text;       // "it fails at n=2 ...: p_0 ~p_1"
};

// A small case in which a closed formula is false.
std::optional<Failure> small_failure(Library library, const std::string& formula, Effort& effort);

}  // namespace stabcert::lemmas
