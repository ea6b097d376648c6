#include "prover/output/layer_graph.hpp"

namespace stabcert {

Ranks ranks(const Tableau& tableau) {
  Ranks result{{}, std::vector<std::size_t>(tableau.layers.size(), SIZE_MAX)};
  const auto reach = [&](const std::vector<std::size_t>& layers, std::size_t rank) {
    for (const std::size_t layer : layers) {
      if (result.of_layer[layer] == SIZE_MAX) {
        result.of_layer[layer] = rank;
        result.order.push_back(layer);
      }
    }
  };
  reach(tableau.first_layers, 0);
  for (std::size_t done = 0; done < result.order.size(); ++done) {
    const std::size_t layer = result.order[done];
    reach(tableau.layers[layer].successors, result.of_layer[layer] + 1);
  }
  return result;
}

Clause layer_literals(const System& system, const Layer& layer, const Linear& position) {
  return clause_with(system.in_k(layer), system.frame.at(position));
}

Math frame_text(const Notation& notation, const Frame& frame) {
  const Math bound = notation.guard({frame.length()});
  return frame.modulus == 1 ? bound : notation.equation(frame.n, frame.value_of_n()) + ", " + bound;
}

}  // namespace stabcert
