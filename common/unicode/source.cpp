#include "common/unicode/source.hpp"

#include <array>
#include <bit>

namespace stabcert {
namespace {

constexpr char32_t replacement = 0xFFFD;

char32_t take_byte(std::string_view& bytes) {
  const auto byte = static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(1);
  return byte;
}

bool is_surrogate(char32_t code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

// The language has no character beyond 16 bits, so surrogate pairs need not be joined.
char32_t take_utf16(std::string_view& bytes, bool big_endian) {
  const char32_t first = take_byte(bytes);
  if (bytes.empty()) {
    return replacement;
  }
  const char32_t second = take_byte(bytes);
  const char32_t code = big_endian ? first << 8U | second : second << 8U | first;
  return is_surrogate(code) ? replacement : code;
}

void append_utf8(std::string& text, char32_t code) {
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> lead = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(lead.at(more) | code >> 6 * more);
  for (unsigned j = more; j-- > 0;) {
    text += static_cast<char>(0x80U | (code >> 6 * j & 0x3FU));
  }
}

}  // namespace

char32_t take_utf8(std::string_view& bytes) {
  char32_t code = take_byte(bytes);
  const auto length = static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(code)));
  if (length == 0) {
    return code;
  }
  if (length == 1 || length > 4) {
    return replacement;
  }
  code &= 0x7FU >> length;
  for (std::size_t j = 1; j < length; ++j) {
    if (bytes.empty() || (bytes.front() & 0xC0) != 0x80) {
      return replacement;
    }
    code = code << 6U | (take_byte(bytes) & 0x3FU);
  }
  constexpr std::array<char32_t, 5> least = {0, 0, 0x80, 0x800, 0x10000};
  return code < least.at(length) || code > 0x10FFFF || is_surrogate(code) ? replacement : code;
}

std::string decode(std::string_view bytes) {
  return decode(bytes, Returns::converted);
}

std::string decode(std::string_view bytes, Returns returns) {
  const bool big_endian = bytes.starts_with("\xFE\xFF");
  const bool utf16 = big_endian || bytes.starts_with("\xFF\xFE");
  std::string text;
  text.reserve(bytes.size());
  bool after_return = false;
  while (!bytes.empty()) {
    const char32_t code = utf16 ? take_utf16(bytes, big_endian) : take_utf8(bytes);
    const bool is_mark = code == 0xFEFF && text.empty();
    const bool is_return = code == '\r' && returns == Returns::converted;
    if (!is_mark && (code != '\n' || !after_return)) {
      append_utf8(text, is_return ? '\n' : code);
    }
    after_return = is_return;
  }
  return text;
}

}  // namespace stabcert
