// Schemata with theories, after Aravantinos and Peltier, "Schemata of SMT-Problems".
//
// The reduction hands over a system in which a_k < a_{k+1} is just an atom. The engine finds layers
// that close it in the theory, and then adds the theory lemmas that close it as propositions, so
// that the rest of the prover needs to know no theory.
//
// Terms and atoms
//   a term as a linear sum       Vocabulary               vocabulary.hpp
//   a literal of the theory      Constraint               constraint.hpp
//   a part, read in the theory   Meanings, Encoding       encoding.hpp
//
// From the paper
//   unfolding, ∨-Elimination     Implicants::branch       implicant.hpp
//   Elimination, Δ               eliminate                elimination.hpp, fourier_motzkin.hpp
//   n-elementary terms           Windows                  windows.hpp
//   the Γ-expansion, and loops   make_expansion           expansion.hpp, obligations.hpp
//   the classes of section 4     outside_fragments        fragments.hpp
//   the decision procedure       Sentence                 black_box.hpp (Z3), stand_in.cpp (ours)
//
// Further searches for layers, which engine.cpp takes in turn
//   guessed invariants           find_invariants          invariants.hpp, closure.hpp, hull.hpp
//     the numbers in them        dimensions_of            dimensions.hpp
//   IC3                          make_induction           induction.hpp
//   one index in each atom       close_by_conflicts       one_index.hpp, conflict.hpp
//     the lemma ω                forbid                   conflict_lemma.hpp
//
// Evidence
//   for layers, for an instance  justify, solve_instance  justify.hpp, instance.hpp
//   SAT with theory lemmas       PartSolver, Lemmas       part_solver.hpp, lemmas.hpp, stages.hpp
//   the values of terms          Interpretation           interpretation.hpp
//   numbers                      Arithmetic               arithmetic.hpp, simplex.hpp, lattice.hpp
//   uninterpreted sorts          Equalities               equalities.hpp
#pragma once

#include "prover/smt/engine.hpp"
#include "prover/smt/fragments.hpp"
