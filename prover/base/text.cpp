#include "prover/base/text.hpp"

#include <algorithm>

#include "common/messages/text.hpp"
#include "common/unicode/source.hpp"

namespace stabcert {

std::string join(std::span<const std::string> pieces, std::string_view separator) {
  std::string result;
  for (std::size_t j = 0; j < pieces.size(); ++j) {
    result += j == 0 ? "" : separator;
    result += pieces[j];
  }
  return result;
}

std::string enumerated(std::span<const std::string> items, std::size_t most) {
  if (items.size() > most) {
    return join(items.first(most), ", ") + " and " + std::to_string(items.size() - most) + " more";
  }
  return items.size() < 2 ? join(items, "")
                          : join(items.first(items.size() - 1), ", ") + " and " + items.back();
}

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, text.find('\n')));
    text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
  }
  return lines;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
  return result;
}

std::string_view take_character(std::string_view& text) {
  const std::string_view whole = text;
  take_utf8(text);
  return whole.substr(0, whole.size() - text.size());
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string_view first_characters(std::string_view text, std::size_t count) {
  for (std::size_t end = 0; end < text.size(); ++end) {
    if (starts_character(text[end]) && count-- == 0) {
      return text.substr(0, end);
    }
  }
  return text;
}

std::string cut_to(std::string_view text, std::size_t width) {
  return width_of(text) <= width ? std::string(text)
                                 : std::string(first_characters(text, width - 1)) + "…";
}

std::string visible(std::string_view line) {
  std::string result;
  while (!line.empty()) {
    const std::string_view character = take_character(line);
    std::string_view bytes = character;
    const char32_t code = take_utf8(bytes);
    result += code == '\t' ? " " : is_control(code) || code == 0xFFFD ? "\uFFFD" : character;
  }
  return result;
}

std::string json_string(std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  constexpr std::string_view letters = "\"\\bfnrt";
  constexpr std::string_view digits = "0123456789abcdef";
  std::string result = "\"";
  while (!text.empty()) {
    const std::string_view rest = text;
    const char32_t code = take_utf8(text);
    if (const std::size_t which = special.find(rest[0]); which != std::string_view::npos) {
      result += {'\\', letters[which]};
    } else if (code < ' ') {
      result += {'\\', 'u', '0', '0', digits[code / 16], digits[code % 16]};
    } else {
      result += code == 0xFFFD ? "\uFFFD" : rest.substr(0, rest.size() - text.size());
    }
  }
  return result + '"';
}

Place place_after(Place start, std::string_view text) {
  for (const char byte : text) {
    if (byte == '\n') {
      start = {start.line + 1, 1};
    } else if (starts_character(byte)) {
      ++start.column;
    }
  }
  return start;
}

}  // namespace stabcert
