// How the layers of a closed tableau follow one another.
#pragma once

#include "prover/driver/prove.hpp"
#include "prover/output/notation.hpp"

namespace stabcert {

// The layers that the root leads to, by rising rank, and the least rank of each.
struct Ranks {
  std::vector<std::size_t> order;
  std::vector<std::size_t> of_layer;
};

Ranks ranks(const Tableau& tableau);

// The layer's literals, with `position` for k.
Clause layer_literals(const System& system, const Layer& layer, const Linear& position);

// The values of the parameter for which a system stands, as in "n = 2m+1, m ≥ 3".
Math frame_text(const Notation& notation, const Frame& frame);

}  // namespace stabcert
