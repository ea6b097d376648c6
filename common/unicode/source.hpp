#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace stabcert {

// The text of a file in UTF-8 or, with a byte-order mark, UTF-16, as UTF-8 with LF line ends.
// What cannot be decoded becomes U+FFFD, which does no harm in a comment.
std::string decode(std::string_view bytes);

// The same, but CR may stay as it is.
enum class Returns : std::uint8_t { converted, kept };
std::string decode(std::string_view bytes, Returns returns);

// Removes the first character, and returns it or U+FFFD.
char32_t take_utf8(std::string_view& bytes);

}  // namespace stabcert
