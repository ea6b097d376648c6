// What the prover writes, for people and for other programs. None of it is trusted.
//
//   a certificate as a file                  json.hpp
//   the argument, in the user's names        explain/explain.hpp
//   the rewrite system, and its steps        show/show.hpp
//   the closed tableau, drawn and counted    picture.hpp, stats.hpp
//   the regular schema of a reduction        regular_text.hpp
//   one instance and its refutation          ground/, written in the formats of formats/
//   the schema for MONA and ABC              peers/peers.hpp
//
// All of them write indices, terms and clauses through notation.hpp, and legend.hpp says what the
// names of subformulas stand for. cases.hpp finds the case that each rule of a symbol is for.
//
// Two files write out a subformula, both from notation.hpp's literals: legend.hpp as its defining
// clauses have it, ¬a ∨ b, and explain/wording.hpp as a person would, a → b.
#pragma once

#include "prover/output/json.hpp"
#include "prover/output/picture.hpp"
#include "prover/output/regular_text.hpp"
#include "prover/output/stats.hpp"
