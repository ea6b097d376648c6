// The ranks of a tableau, as in section 4 of "Generating Schemata of Resolution Proofs".
#pragma once

#include "prover/tableau/tableau.hpp"

namespace stabcert {

// The layers of one rank, as sorted positions in the tableau.
using Rank = std::vector<std::size_t>;

struct GlobalLoop {
  std::vector<Rank> ranks;
  // The rank that includes the layers after the last one; none if no layer is left.
  std::optional<std::size_t> back;
};

// For a tableau that Loop Detection has closed: follows its layers' successors, rank after rank,
// until a rank is included in an earlier one.
GlobalLoop detect_global_loop(const Tableau& tableau);

}  // namespace stabcert
