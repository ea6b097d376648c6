// The fragments on which the search ends: the stably decomposable "frames" of section 4 of
// "Schemata of SMT-Problems".
#pragma once

#include "common/schema.hpp"

namespace stabcert::smt {

// The place of an atom that keeps the schema out of the fragments, if there is one. The schema is
// in a fragment if no atom has two indices that hold a counter, or if every atom compares two terms
// or counts in Nat. Atoms of sort Bool are in both.
std::optional<Place> outside_fragments(const Schema& schema);

// Whether it is in the first of them.
bool has_one_index(const Schema& schema);

// Whether an atom adds integers to reals. Z3 branches on single integers there, and so never finds
// that a = b + c ∧ 0 < c < 1 has no solution, while our solver branches on a - b.
bool mixes_numbers(const Schema& schema);

}  // namespace stabcert::smt
