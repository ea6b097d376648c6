// A SAT solver that says how it knows. Certificates are made of its resolution chains, so it logs
// each with its pivots, which no library in Debian does.
//
//   conflict-driven clause learning, under assumptions    Solver           solver.hpp
//   first unique implication point, and its chain         Solver::learn    analyse.cpp
//   the next variable to decide (VSIDS)                   Activity         activity.hpp
//   bounded variable elimination (Eén and Biere)          simplify         simplify.hpp
//   the chains, and those that a goal rests on            Proof            proof.hpp
#pragma once

#include "prover/sat/proof.hpp"
#include "prover/sat/simplify.hpp"
#include "prover/sat/solver.hpp"
