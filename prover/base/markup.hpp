// Mathematics that is written once and rendered as text, LaTeX or HTML.
#pragma once

#include "prover/base/text.hpp"

namespace stabcert {

// UTF-8 with the usual Unicode connectives, in which control characters mark the structure:
// "¬" + word("p") + subscript("k+1") is rendered as ¬p_{k+1}, or with <sub> in HTML. Text from a
// file enters through word() or prose() alone, so it never becomes structure.
using Math = std::string;

Math word(std::string_view identifier);
Math prose(std::string_view words);
Math subscript(const Math& index);
Math superscript(const Math& number);

// `anchor` consists of letters and digits.
Math link_to(std::string_view anchor, const Math& label);

std::string to_text(const Math& math);
std::string to_ascii(const Math& math);    // with the connectives of the input language
std::string to_unicode(const Math& math);  // with pₖ₊₁, where Unicode has the subscripts
std::string to_latex(const Math& math);    // in math mode
std::string to_html(const Math& math);

// These keep a line of any text as text, once `visible` has replaced its control characters.
std::string escape_latex(std::string_view line);  // in text mode
std::string escape_html(std::string_view line);

}  // namespace stabcert
