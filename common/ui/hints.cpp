#include "common/ui/hints.hpp"

#include <array>
#include <utility>

#include "common/source.hpp"
#include "common/ui/text.hpp"

namespace stabcert {
namespace {

// What other tools and word processors write, and what it is here.
constexpr auto foreign =
    std::to_array<std::pair<std::string_view, std::string_view>>({{"&", "/\\"},
                                                                  {"||", "\\/"},
                                                                  {"<=>", "<->"},
                                                                  {"==>", "->"},
                                                                  {"=>", "->"},
                                                                  {"==", "="},
                                                                  {"<>", "!="},
                                                                  {"~=", "!="},
                                                                  {"!", "~"},
                                                                  {"/*", "//"},
                                                                  {"–", "-"},
                                                                  {"’", "'"},
                                                                  {"′", "'"},
                                                                  {"…", ".."}});

}  // namespace

std::string foreign_mark(std::string_view text) {
  for (const auto& [spelling, ours] : foreign) {
    if (text.front() == spelling.front() && text.starts_with(spelling) && !text.starts_with("!=")) {
      return "`" + std::string(spelling) + "` is not of this language; hint: write `" +
             std::string(ours) + "`";
    }
  }
  return {};
}

std::string stray_character(std::string_view text) {
  std::string_view rest = text;
  const char32_t code = take_utf8(rest);
  if (code == 0xFFFD || code == 0) {
    return "these bytes are not UTF-8 text; hint: save the file as UTF-8";
  }
  if (code == '.') {
    return "unexpected `.`; hint: a range is `1..n`, and numbers are whole, so `2*x = 1`";
  }
  if (code == '^') {
    return "`^` is not of this language; hint: there are no powers, so `2^n` is `x_n` with "
           "`x_0 = 1` and `x_{i+1} = 2*x_i`; between formulas, exclusive or is `(+)`";
  }
  const std::string_view character = text.substr(0, text.size() - rest.size());
  const std::string shown = escaped(character);
  return shown == character ? "unexpected character `" + shown + "`"
                            : "unexpected control character " + shown;
}

std::string_view hint_on(std::string_view token, bool starts_operand) {
  if (token == "|") {
    return "; hint: disjunction is `\\/`, and `|` starts the constraints";
  }
  if (token == "%" && starts_operand) {
    return "; hint: `%` is the remainder, and a comment starts with `//`";
  }
  return {};
}

}  // namespace stabcert
