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
//   intervals of n            intervals.hpp, for the decision procedure
//
// To this tableau the atoms of a theory are propositions. lemmas/lemmas.hpp has the search that
// heeds them, and that is made for tables; the driver makes it the rival of search.hpp.
#pragma once

#include "prover/unrestricted/intervals.hpp"
#include "prover/unrestricted/search.hpp"
