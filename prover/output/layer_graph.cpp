#include "prover/output/layer_graph.hpp"

#include <limits>

namespace stabcert {

Ranks ranks(const Tableau& tableau) {
  constexpr std::size_t unreached = std::numeric_limits<std::size_t>::max();
  Ranks result{{}, std::vector<std::size_t>(tableau.layers.size(), unreached)};
  const auto reach = [&](const std::vector<std::size_t>& layers, std::size_t rank) {
    for (const std::size_t layer : layers) {
      if (result.of_layer[layer] == unreached) {
        result.of_layer[layer] = rank;
        result.order.push_back(layer);
      }
    }
  };
  reach(tableau.first_layers, 0);
  std::size_t done = 0;
  while (done < result.order.size()) {
    const std::size_t layer = result.order[done++];
    reach(tableau.layers[layer].successors, result.of_layer[layer] + 1);
  }
  return result;
}

Clause layer_literals(const System& system, const Layer& layer, const Linear& position) {
  const std::vector<Linear> arguments = system.frame.at(position);
  return mapped(layer, [&](Lit lit) {
    return Literal{instantiate(system.state[lit.atom()].atom, arguments), lit.negative()};
  });
}

Math frame_text(const Notation& notation, const Frame& frame) {
  const Math bound = notation.guard({frame.length()});
  return frame.modulus == 1 ? bound
                            : notation.linear(frame.n) + " = " +
                                  notation.linear(frame.value_of_n()) + ", " + bound;
}

}  // namespace stabcert
