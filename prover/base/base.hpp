// What every stage of the prover uses, and that knows of none of them.
//
//   the time that a search has        budget.hpp
//   work that is counted, not timed   effort.hpp
//   the variables in an index         counters.hpp
//   equations applied to indices      equations.hpp
//   division and rounding of sums     sums.hpp
//   the values that a guard allows    points.hpp
//   the kind of a symbol or a term    meanings.hpp
//   the parts of a compound formula   formulas.hpp
//   walks through graphs              walks.hpp
//   lists, characters and places      text.hpp
//   a linear term as text             sum_text.hpp
//   mathematics for three notations   markup.hpp
#pragma once

#include "prover/base/budget.hpp"
#include "prover/base/effort.hpp"
