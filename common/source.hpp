#pragma once

#include <string>
#include <string_view>

namespace stabcert {

// The text of a file in UTF-8 or, with a byte-order mark, UTF-16, as UTF-8 with LF line ends.
// What cannot be decoded becomes U+FFFD, which does no harm in a comment.
std::string decode(std::string_view bytes);

}  // namespace stabcert
