// Mathematics that is written once and rendered as text, LaTeX or HTML.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace stabcert {

// UTF-8 with the usual Unicode connectives, in which control characters mark the structure. Text
// from a file enters through word() or prose() alone, so it never becomes structure.
using Math = std::string;

Math word(std::string_view identifier);
Math prose(std::string_view words);
Math subscript(const Math& index);
Math superscript(const Math& number);

// `anchor` consists of letters and digits.
Math link_to(std::string_view anchor, const Math& label);

std::string join(std::span<const std::string> pieces, std::string_view separator);

std::string to_text(const Math& math);
std::string to_ascii(const Math& math);    // with the connectives of the input language
std::string to_unicode(const Math& math);  // with pₖ₊₁, where Unicode has the subscripts
std::string to_latex(const Math& math);    // in math mode
std::string to_html(const Math& math);

// These keep a line of any text as text. A control character becomes U+FFFD, and a tab a space.
std::string visible(std::string_view line);
std::string escape_latex(std::string_view line);  // in text mode
std::string escape_html(std::string_view line);

}  // namespace stabcert
