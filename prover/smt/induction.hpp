// Layers that are generalised by cores and by induction, in the manner of IC3/PDR. They are few
// where the Γ-expansion has many, and they close some schemata outside the fragments, but nothing
// says that this search ends. prover/ic3 cannot serve here: its cubes are over a fixed set of
// propositions, while each Elimination brings new constraints.
#pragma once

#include <memory>

#include "prover/smt/obligations.hpp"

namespace stabcert::smt {

std::unique_ptr<Search> make_induction(const Problem& problem);

}  // namespace stabcert::smt
