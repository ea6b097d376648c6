#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

struct Token {
  enum class Kind : std::uint8_t { name, number, mark, end };  // keywords are marks
  Kind kind = Kind::end;
  std::string_view text;  // of a mark, its ASCII form
  Place place;
  bool spaced = false;  // something stands between it and the token before
};

// The tokens of a decoded text, which they point into. The last is Kind::end.
std::vector<Token> tokenise(std::string_view text);

}  // namespace stabcert
