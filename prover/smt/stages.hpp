#pragma once

#include "prover/smt/vocabulary.hpp"
#include "prover/smt/work_limits.hpp"

namespace stabcert::smt {

// Lemmas that together yield the clause of a long one. Its rows are added up index by index, and
// each partial sum becomes an atom, which other lemmas along the same chain are likely to meet
// again.
std::vector<Farkas> in_stages(const Farkas& lemma, Vocabulary& vocabulary, Effort& effort);

}  // namespace stabcert::smt
