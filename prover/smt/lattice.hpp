// Finds where to branch when branching on single integers would go on for ever, as for x = 2a and
// x = 2b + 1. The idea is that of Dillig, Dillig and Aiken's cuts from proofs.
#pragma once

#include "prover/smt/vocabulary.hpp"

namespace stabcert::smt {

// Sums of integers whose values are fixed by those of the given sums. If these have values that no
// integers can give them, one of the results has a value that is not whole.
std::vector<Linear> integer_consequences(std::vector<Linear> sums, const Vocabulary& vocabulary);

}  // namespace stabcert::smt
