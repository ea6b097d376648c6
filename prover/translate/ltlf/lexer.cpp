#include "prover/translate/ltlf/lexer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "prover/base/markup.hpp"

namespace stabcert::ltlf {
namespace {

using enum Operator;
using Spelling = std::pair<std::string_view, Operator>;

// Of two marks that begin alike, the longer comes first.
constexpr auto marks = std::to_array<Spelling>(
    {{"&&", conjunction},  {"&", conjunction},   {"||", disjunction}, {"|", disjunction},
     {"!", negation},      {"~", negation},      {"->", implication}, {"=>", implication},
     {"<->", equivalence}, {"<=>", equivalence}, {"[]", always},      {"<>", eventually},
     {"/\\", conjunction}, {"\\/", disjunction}, {"¬", negation},     {"∧", conjunction},
     {"∨", disjunction},   {"→", implication},   {"⇒", implication},  {"↔", equivalence},
     {"⇔", equivalence},   {"⊤", truth},         {"⊥", falsity},      {"□", always},
     {"◇", eventually},    {"◊", eventually}});

constexpr auto letters = std::to_array<Spelling>({{"X", next},
                                                  {"wX", weak_next},
                                                  {"N", weak_next},
                                                  {"F", eventually},
                                                  {"G", always},
                                                  {"Y", yesterday},
                                                  {"Z", weak_yesterday},
                                                  {"O", once},
                                                  {"H", historically},
                                                  {"U", until},
                                                  {"W", weak_until},
                                                  {"R", release},
                                                  {"V", release},
                                                  {"M", strong_release},
                                                  {"S", since},
                                                  {"T", triggered}});

constexpr auto wide_spaces =
    std::to_array<std::string_view>({"\u00A0", "\u202F", "\u2009", "\uFEFF"});

bool is_word_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

Operator meaning_of_word(std::string_view word) {
  if (word.size() <= 2) {
    const auto* found = std::ranges::find(letters, word, &Spelling::first);
    return found == letters.end() ? name : found->second;
  }
  const auto is = [&](std::string_view constant) {
    return std::ranges::equal(word, constant, [](char a, char b) { return (a | ' ') == b; });
  };
  if (is("true")) {
    return truth;
  }
  return is("false") ? falsity : name;
}

}  // namespace

std::string_view spelling(Operator op) {
  constexpr std::array<std::string_view, operator_count> spellings{
      "",  "true", "false", "!", "X", "wX", "F", "G", "Y", "Z",  "O",
      "H", "U",    "W",     "R", "M", "S",  "T", "&", "|", "->", "<->"};
  return spellings.at(static_cast<std::size_t>(op));
}

bool is_plain(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, is_word_character) &&
         meaning_of_word(name) == Operator::name;
}

std::string_view Scanner::take(std::size_t length) {
  const std::string_view taken = rest_.substr(0, length);
  rest_.remove_prefix(taken.size());
  return taken;
}

void Scanner::skip_layout() {
  while (!rest_.empty()) {
    const char c = rest_.front();
    if (c == ' ' || (c >= '\t' && c <= '\r')) {
      take(1);
    } else if (c == '#' || rest_.starts_with("//")) {
      take(rest_.find('\n'));
    } else if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) {
        throw Error("this comment has no `*/`", place(rest_));
      }
      take(end + 2);
    } else {
      const auto at = [&](std::string_view space) { return rest_.starts_with(space); };
      if ((c & 0x80) == 0 || std::ranges::none_of(wide_spaces, at)) {
        return;
      }
      take(std::ranges::find_if(wide_spaces, at)->size());
    }
  }
}

Lexeme Scanner::quoted_name() {
  const std::size_t end = rest_.find_first_of("\"\n", 1);
  if (end == std::string_view::npos || rest_[end] != '"') {
    throw Error("this name has no closing `\"` on its line", place(rest_));
  }
  // Bytes that could not be decoded all look alike, so two such names could be taken for one.
  const std::string_view name = rest_.substr(1, end - 1);
  if (name.empty() || visible(name) != name || name.find("\uFFFD") != std::string_view::npos) {
    throw Error("a name in quotes is printable UTF-8 text, and not empty", place(rest_));
  }
  return {Lexeme::Kind::op, Operator::name, take(end + 1)};
}

Lexeme Scanner::next() {
  const std::string_view after_last = rest_.substr(0, 0);
  skip_layout();
  if (rest_.empty()) {
    return {Lexeme::Kind::end, {}, after_last};
  }
  const char c = rest_.front();
  if (c == '(' || c == ')') {
    return {c == '(' ? Lexeme::Kind::open : Lexeme::Kind::close, {}, take(1)};
  }
  if (constexpr std::string_view strong = "X[!]"; rest_.starts_with(strong)) {
    return {Lexeme::Kind::op, Operator::next, take(strong.size())};
  }
  if (is_word_character(c)) {
    const auto length = std::ranges::find_if_not(rest_, is_word_character) - rest_.begin();
    const std::string_view word = take(static_cast<std::size_t>(length));
    return {Lexeme::Kind::op, meaning_of_word(word), word};
  }
  if (c == '"') {
    return quoted_name();
  }
  for (const auto& [mark, op] : marks) {
    if (c == mark.front() && rest_.starts_with(mark)) {
      return {Lexeme::Kind::op, op, take(mark.size())};
    }
  }
  refuse();
}

void Scanner::refuse() const {
  if (rest_.starts_with("\uFFFD") || rest_.front() == '\0') {
    throw Error("these bytes are not UTF-8 text; hint: save the file as UTF-8", place(rest_));
  }
  const auto length = std::find_if(rest_.begin() + 1, rest_.end(), starts_character);
  std::string_view hint = "a name with other characters than letters, digits and `_` needs `\"`s";
  if (rest_.front() == '^' || rest_.starts_with("⊕")) {
    hint = "write exclusive or as `!(a <-> b)`";
  } else if (rest_.front() == ';' || rest_.front() == ',') {
    hint = "a file holds one formula, so join its parts by `&`";
  } else if (rest_.front() == '[' || rest_.front() == '{') {
    hint = "brackets are round, and operators take no bounds";
  }
  throw Error(
      "unexpected character `" + visible({rest_.begin(), length}) + "`; hint: " + std::string(hint),
      place(rest_));
}

}  // namespace stabcert::ltlf
