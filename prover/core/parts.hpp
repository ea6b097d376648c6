// A schema's text as its author sees it: declarations, and the conjuncts at the top.
#pragma once

#include "common/parser.hpp"
#include "prover/translate/result/translation.hpp"

namespace stabcert {

// A top-level conjunct or constraint. Brackets round a conjunction do not make it one part.
struct TextPart {
  const Expression* expression = nullptr;
  Place place;
  std::string_view text;    // as written, comments inside it included
  bool constraint = false;  // a comparison after `|`
};

// `syntax` is the parse of the decoded `text`. The result points into both.
std::vector<TextPart> parts_of(std::string_view text, const Syntax& syntax);

// The operands of nested conjunctions, from left to right; anything else is its own one operand.
std::vector<const Expression*> conjuncts_in(const Expression& expression);

// Where the expression's first token stands, opening brackets aside.
Place start_of(const Expression& expression);

// The text without its comments, on one line.
std::string on_one_line(std::string_view text);

// The parts of a .stab file. What is kept comes with the declarations that it needs.
Conjuncts conjuncts_of_stab(const Schema& schema);

}  // namespace stabcert
