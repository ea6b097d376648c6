#include "common/ui/warnings.hpp"

#include <algorithm>

#include "common/messages/text.hpp"
#include "common/unicode/source.hpp"

namespace stabcert {
namespace {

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

std::vector<Warning> deceptive_characters(std::string_view bytes) {
  if (std::ranges::all_of(bytes, [](char c) { return c == '\n' || (c >= ' ' && c <= '~'); })) {
    return {};
  }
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
