// Other people's texts in our messages.
#pragma once

#include <string>
#include <string_view>

namespace stabcert {

bool looks_like_line_end(char32_t code);
bool changes_direction(char32_t code);
bool is_control(char32_t code);  // one of those, or a character that steers a terminal

std::string code_name(char32_t code);  // as U+009B

// The text with <U+009B> and the like for each control character, and U+FFFD for what is not UTF-8.
std::string escaped(std::string_view text);

// A text from a certificate, shortened and without control characters, so that it cannot pass for
// a line of our own.
std::string quote(std::string_view text);

}  // namespace stabcert
