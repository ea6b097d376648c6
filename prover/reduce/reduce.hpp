// From a bound-linear schema to regular ones: section 4 of Aravantinos, Caferra and Peltier,
// "Decidability and Undecidability Results for Propositional Schemata". The paper rewrites
// formulas. A certificate must speak of the user's text, so here instances of the schema's own
// axioms are only chosen and arranged.
//
//   a regular schema: base, step and top                System         system.hpp
//   τ1, no iteration inside another                     unnest         unnest.hpp
//   τ2 to τ4, the range on which each clause is needed  ranged_clauses ranges.hpp
//   τ5 to τ10, one counter that only rises              fold           folding.hpp
//   the cells that are kept out of the steps            margins_for    folding.hpp
//   a refutation at one n that holds up to a later one  last_value     interval.hpp
//   a layer that is a formula joins the state           adopt          adopt.hpp
//   Theorem 4.9, the whole reduction, for printing      exact.hpp
#pragma once

#include "prover/reduce/adopt.hpp"
#include "prover/reduce/exact.hpp"
#include "prover/reduce/folding.hpp"
#include "prover/reduce/interval.hpp"
