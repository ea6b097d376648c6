// The table of definitions, which is what the translation is trusted for. A word is a proposition
// with an index for its bits, from 0 for the least significant. Each row defines a new symbol T
// from older ones, and has exactly one solution for the bits of T, whatever those are.
#pragma once

#include <span>
#include <string_view>

namespace stabcert::smtlib {

// In the text, A, B and C are the operands, W is the width, E is an integer, F a formula and S a
// sum. H and R are new symbols too.
struct Definition {
  std::string_view name;
  std::string_view text;
  std::string_view helper = {};  // what H is, for the comment that names it
  std::string_view sorts = {};   // "T: Nat" and the like, for symbols that are no propositions
  std::string_view result = {};  // what T makes of A, if it is no word and no formula
};

std::span<const Definition> definitions();

}  // namespace stabcert::smtlib
