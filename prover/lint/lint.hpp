// Warnings about texts that have a meaning, but probably not the one that a person reads in them.
// No verdict depends on them. Each kind is found by one function:
//
//   /\k=0..n a_k /\ b_k           the second k is a parameter     uses.hpp: escaped_counters
//   req_a /\ ~req_b               one symbol at two parameters    uses.hpp: underscores_in_names
//   p /\ ~q /\ p = q              `=` compares two parameters     uses.hpp: compared_propositions
//   let G := B in let B := ...    the first B is a proposition    uses.hpp: missed_macros
//   0x10, 1e3, 007                products, and a decimal number  words.hpp: foreign_numbers
//   var p : bool                  a new sort                      words.hpp: lookalike_sorts
//   True                          a proposition                   words.hpp: lookalike_constants
//   U+2028 in a comment           shown as a line end             deceptive_characters, which the
//                                                                 checker has too
#pragma once

#include <string_view>
#include <vector>

#include "common/schema.hpp"
#include "common/ui/warnings.hpp"

namespace stabcert {

// The warnings on the bytes of a file, in the order of their places, in about linear time. A text
// that is no schema gets only those about its characters.
std::vector<Warning> lint(std::string_view bytes);

// The same, for a caller that has read the schema from these bytes already.
std::vector<Warning> lint(std::string_view bytes, const Schema& schema);

}  // namespace stabcert
