// What to say about a text that is refused anyway.
#pragma once

#include <string>
#include <string_view>

namespace stabcert {

// The complaint if the text starts with another language's spelling of one of our marks, as `&&`
// or `<=>`, and otherwise nothing.
std::string foreign_mark(std::string_view text);

// The complaint about a text that starts with no token, and comes after `before`.
std::string stray_character(std::string_view text, std::string_view before);

// What to add to the complaint that this token is not expected, if anything.
std::string_view hint_on(std::string_view token, bool starts_operand);

}  // namespace stabcert
