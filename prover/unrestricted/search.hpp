// STAB on any schema: section 5 of Aravantinos, Caferra and Peltier, "Decidability and
// Undecidability Results for Propositional Schemata".
//
//   the rules for ∧ and ∨     branches.hpp
//   the iteration rules       moves.hpp, countdown.hpp; in the order of tactics.hpp
//   closure                   moves.hpp, on the arithmetic of facts.hpp
//   pure literals             pure_literal.hpp; purity.hpp drops more, by the samples of probe.hpp
//   looping up to a shift     match.hpp, generalise.hpp; calls.hpp finds the measure
//   the tableau               attempt.hpp, successor.hpp; tableaux.hpp tries again
//   its 𝒟-system              nodes.hpp, descent.hpp
//   model building            models.hpp
#pragma once

#include "prover/tableau/options.hpp"

namespace stabcert {

// Finds a model if there is one, given time; without a deadline it spends a fixed amount of work.
// Throws GaveUp with the values that it has excluded. The global construction is not offered: the
// refutation then has the construction `lemma`, and says so.
Evidence search_general(Schema& schema, const Options& options, Record& record);

// Another search for a refutation, which is given a turn in each round, with the round's allowance.
using Rival = std::function<std::optional<Certificate>(std::uint64_t allowance)>;

// If the rival wins, `schema` becomes the one that its refutation is about.
Evidence search_general(Schema& schema, const Options& options, Record& record, const Rival& rival);

}  // namespace stabcert
