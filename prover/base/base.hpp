// What every stage of the prover uses, and that knows of none of them.
//
//   the time that a search has        budget.hpp
//   work that is counted, not timed   effort.hpp
//   indices                           counters.hpp, equations.hpp, sums.hpp, points.hpp
//   symbols and terms                 meanings.hpp
//   the inside of a literal           formulas.hpp
//   walks through graphs              walks.hpp
//   lists, characters and places      text.hpp
//   a linear term as text             sum_text.hpp
//   mathematics for three notations   markup.hpp
#pragma once

#include "prover/base/budget.hpp"
#include "prover/base/effort.hpp"
