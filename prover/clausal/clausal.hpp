// From a schema's axioms to finitely many clauses, and from a propositional proof back to a rule of
// the certificate. Every procedure goes this way.
//
//   the class of a schema, which picks the procedure    classify        classify.hpp
//   clauses over symbolic atoms, such as ¬p_k-1 ∨ p_k   Part            part.hpp
//   the axioms that a part needs; the instance at n     Instances       instances.hpp
//   a model of a part as a model of the schema          model_of        model.hpp
//   a derivation of a clause from a part                Deducer         deducer.hpp
//   that derivation as a rule of a Δ-symbol             RuleBuilder     rule_builder.hpp
//   a name for a formula that the schema lacks          name_choice...  further.hpp
//   the text of such a formula                          FormulaText     formula_text.hpp
//   the clause and the indices of one step              clause_of       steps.hpp
//   the entry symbol, with its cases for n              assemble        entry.hpp
#pragma once

#include "prover/clausal/classify.hpp"
#include "prover/clausal/deducer.hpp"
#include "prover/clausal/entry.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/model.hpp"
#include "prover/clausal/rule_builder.hpp"
