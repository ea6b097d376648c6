// STAB on any schema: section 5 of Aravantinos, Caferra and Peltier, "Decidability and
// Undecidability Results for Propositional Schemata".
//
//   the label of a node       goal.hpp; cells.hpp says what its formulas speak of
//   the rules for ∧ and ∨     branches.hpp
//   the iteration rules       moves.hpp, countdown.hpp; in the order of tactics.hpp
//   closure                   moves.hpp, on the arithmetic of facts.hpp
//   pure literals             purity.hpp, which drops more, by the samples of probe.hpp and
//   ground.hpp looping up to a shift     match.hpp, generalise.hpp, ray.hpp; calls.hpp finds the
//   measure the tableau               attempt.hpp, successor.hpp its 𝒟-system nodes.hpp,
//   descent.hpp model building            models.hpp turns for all of these    search.hpp intervals
//   of n            intervals.hpp, for the decision procedure
//
// To this tableau the atoms of a theory are propositions. lemmas/lemmas.hpp has the search that
// heeds them, and that is made for tables; the driver makes it the rival of search.hpp.
#pragma once

#include "prover/unrestricted/intervals.hpp"
#include "prover/unrestricted/search.hpp"
