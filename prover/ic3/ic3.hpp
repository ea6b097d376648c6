// The engine for propositional schemata. A closed tableau of Aravantinos and Peltier, "Generating
// Schemata of Resolution Proofs", is a set of layers that covers `top` and that no run from `base`
// enters; an open branch is a run. That is the safety problem of model checking, so its algorithms
// do the search. They log nothing: the derivations are found once the layers are known.
//
//   a system, simplified and numbered                   machine_of          machine.hpp
//   the searches take turns                             search              portfolio.hpp
//   IC3 (Bradley): short layers                         Pdr                 pdr.hpp
//     from one state to a layer of states               Lifter              lift.hpp
//   bounded model checking (Biere and others): runs     Unrolling           unrolling.hpp
//   signal correspondence (van Eijk): layers x ≠ y      find_equivalences   equivalences.hpp
//   reachability with decision diagrams: one layer      Reach               reach.hpp
//     the diagrams, and the order of their variables    Bdds, arrange       bdd.hpp, order.hpp
//   from a run of the machine to a model                follow              follow.hpp
#pragma once

#include "prover/ic3/engine.hpp"

namespace stabcert {

// An engine that settles for a longer run where a shortest one is too dear. After each system,
// `doubt` says whether it did, and which n are excluded. All three must outlive the engine.
std::unique_ptr<Engine> make_settling_engine(Schema& schema, const Budget& budget,
                                             std::optional<std::string>& doubt);

}  // namespace stabcert
