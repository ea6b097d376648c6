#include "common/messages/text.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "common/unicode/source.hpp"

namespace stabcert {

bool looks_like_line_end(char32_t code) {
  return code == '\v' || code == '\f' || (code >= 0x1C && code <= 0x1E) || code == 0x85 ||
         code == 0x2028 || code == 0x2029;
}

// Unicode's property Bidi_Control.
bool changes_direction(char32_t code) {
  return code == 0x061C || code == 0x200E || code == 0x200F || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

bool is_control(char32_t code) {
  return code < ' ' || (code >= 0x7F && code <= 0x9F) || looks_like_line_end(code) ||
         changes_direction(code);
}

std::string code_name(char32_t code) {
  std::array<char, 16> name{};
  std::snprintf(name.data(), name.size(), "U+%04X", static_cast<unsigned>(code));
  return name.data();
}

std::string escaped(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view rest = text;
    const char32_t code = take_utf8(text);
    if (is_control(code)) {
      result += '<' + code_name(code) + '>';
    } else {
      result += code == 0xFFFD ? "\uFFFD" : rest.substr(0, rest.size() - text.size());
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string_view rest = text;
  while (!rest.empty() && text.size() - rest.size() < longest) {
    take_utf8(rest);
  }
  std::string start(text.substr(0, text.size() - rest.size()));
  std::ranges::replace_if(start, [](char byte) { return byte == '\n' || byte == '\r'; }, '?');
  return '"' + escaped(start) + (rest.empty() ? "\"" : "...\"");
}

}  // namespace stabcert
