#include "common/messages/hints.hpp"

#include <array>
#include <utility>

#include "common/messages/text.hpp"
#include "common/unicode/source.hpp"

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

// Whether a `^` between these has a number beside it, as in `2^n` and `n^2` but not `p_2 ^ q`.
bool is_power(std::string_view before, std::string_view after) {
  constexpr std::string_view digits = "0123456789";
  before = before.substr(0, before.find_last_not_of(' ') + 1);
  const std::string_view stem = before.substr(0, before.find_last_not_of(digits) + 1);
  const std::string_view word = stem.substr(stem.find_last_of(" \t\n(=<>*") + 1);
  return after.find_first_not_of(' ') == after.find_first_of(digits) ||
         (stem.size() < before.size() &&
          (word.empty() || word.ends_with('+') || word.ends_with('-')) &&
          word.find('_') == std::string_view::npos);
}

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

std::string stray_character(std::string_view text, std::string_view before) {
  std::string_view rest = text;
  const char32_t code = take_utf8(rest);
  if (code == 0xFFFD || code == 0) {
    return "these bytes are not UTF-8 text; hint: save the file as UTF-8";
  }
  if (code == '.') {
    return "unexpected `.`; hint: a range is `1..n`, and numbers are whole, so `2*x = 1`";
  }
  if (code == '^') {
    return is_power(before, rest) ? "there are no powers, as arithmetic is linear; hint: for "
                                    "`2^n`, declare `x` with `x_0 = 1` and `x_{i+1} = 2*x_i`"
                                  : "`^` is not of this language, which has no powers; hint: "
                                    "between formulas, write `(+)` for exclusive or";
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
