#include "common/ui/text.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "common/source.hpp"

namespace stabcert {
namespace {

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

std::string complaint_about(char32_t code) {
  const std::string start = "this comment holds " + code_name(code) + ", which ";
  if (looks_like_line_end(code)) {
    return start +
           "may be shown as a line end but does not end the comment; write an ordinary line end or "
           "a space";
  }
  return start +
         (changes_direction(code) ? "changes the direction of the text" : "steers a terminal") +
         ", so that other text may be shown than is checked; remove it";
}

}  // namespace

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

std::vector<Warning> deceptive_characters(std::string_view bytes) {
  const std::string text = decode(bytes, Returns::kept);
  const bool has_line_feeds = text.find('\n') != std::string::npos;
  std::vector<Warning> warnings;
  Place place{1, 0};
  bool in_comment = false;
  const auto is_first_in_line = [&] {
    return warnings.empty() || warnings.back().place.line != place.line;
  };
  for (std::string_view rest = text; !rest.empty();) {
    in_comment = in_comment || rest.starts_with("//");
    const char32_t code = take_utf8(rest);
    ++place.column;
    if (code == '\r' && rest.starts_with('\n')) {
      continue;
    }
    // Among line feeds, a terminal prints what follows a lone CR over the start of its line.
    if (code == '\r' && has_line_feeds && !rest.empty() && rest.front() != '\r' &&
        is_first_in_line()) {
      warnings.push_back({place,
                          "a lone carriage return ends this line, but an editor or a terminal may "
                          "not show it so; write the same line end as elsewhere"});
    }
    if (code == '\r' || code == '\n') {
      place = {place.line + 1, 0};
      in_comment = false;
    } else if (in_comment && code != '\t' && is_control(code) && is_first_in_line()) {
      warnings.push_back({place, complaint_about(code)});
    }
  }
  return warnings;
}

}  // namespace stabcert
