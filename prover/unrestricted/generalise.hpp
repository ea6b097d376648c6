// The paper loops by shifting a parameter. In a certificate the parameters are fixed, so the
// shifted quantity has to be a variable of the node. When a goal repeats an ancestor with some
// indices moved, we make the distance a variable, and find from samples how far it may go.
#pragma once

#include "prover/unrestricted/context.hpp"

namespace stabcert::unrestricted {

struct Generalisation {
  Goal goal;
  Linear start;  // the value of the goal's last variable that gives the original back
};

// For each index of the goal, how far it is from the ancestor's; nothing if their symbols differ.
std::optional<std::vector<Linear>> displacement(const Goal& goal, const Goal& ancestor,
                                                const Facts& facts);

std::optional<Generalisation> generalise(const Goal& goal, const std::vector<Linear>& displacement,
                                         const Facts& facts, const Context& context);

}  // namespace stabcert::unrestricted
