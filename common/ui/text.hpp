// Other people's texts in our messages, and what makes a text look like another.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

// The text with <U+009B> and the like for each character that would steer a terminal, end the line
// or change its direction, and U+FFFD for what is not UTF-8.
std::string escaped(std::string_view text);

// A text from a certificate, shortened and without control characters, so that it cannot pass for
// a line of our own.
std::string quote(std::string_view text);

// The lines of a schema's file that an editor or a terminal may show otherwise than they are read.
// One warning a line, in their order.
std::vector<Warning> deceptive_characters(std::string_view bytes);

}  // namespace stabcert
