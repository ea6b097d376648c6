// Certificates for people. The checker must have accepted them.
#pragma once

#include "prover/output/ground/refutation.hpp"
#include "prover/output/show/page.hpp"

namespace stabcert {

// The schema, the contract and the rules of each symbol, and a legend of the names. If
// `normalised`, the steps that unfold a defined symbol among the premises are left out.
void show_rules(Page& page, const Schema& schema, const Refutation& refutation, bool normalised);

// The same, with the steps of each rule one to a line: its number, its clause, and its premises and
// pivot or the line of its axiom. A short subformula stands in the place of its name, unless
// `names`.
void show_derivations(Page& page, const Schema& schema, const Refutation& refutation,
                      bool names = false);

// One clause to a line, numbered. The refutation's steps must be binary.
void show_steps(Page& page, GroundRefutation& refutation);

void show_model(Page& page, const Schema& schema, const Model& model);

}  // namespace stabcert
