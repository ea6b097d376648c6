// The numbers of which an invariant may speak.
#pragma once

#include "prover/reduce/system.hpp"
#include "prover/smt/encoding.hpp"

namespace stabcert::smt {

// A term in k, with `position` for k.
Linear at_position(const Linear& term, const Linear& position, const Frame& frame,
                   Vocabulary& vocabulary);

struct Dimensions {
  // The cells that a step hands to the next, and what does not move but is shared between parts.
  std::vector<Variable> variables;
  // The sums of these that atoms of `base` and `top` compare, such as x_k - n for x_0 ≤ n.
  std::vector<Linear> compared;
  bool counts = false;  // k or n is a term of `base` or of the step
};

Dimensions dimensions_of(const System& system, Vocabulary& vocabulary);

}  // namespace stabcert::smt
