#include "common/lexer.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "common/messages/hints.hpp"

namespace stabcert {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

// Of two marks that begin alike, the longer comes first.
constexpr auto marks =
    std::to_array<std::string_view>({"_", "(+)", "(",  ")",  "/\\", "\\/", ",",  "~", "<->", "->",
                                     "+", "-",   ":=", "..", "<=",  ">=",  "!=", "<", ">",   "=",
                                     "*", "{",   "}",  ":",  "|",   "#",   "?",  "%", "/"});

constexpr auto keywords = std::to_array<std::string_view>({"let", "var", "in", "true", "false"});

constexpr auto spaces = std::to_array<std::string_view>(
    {" ", "\n", "\t", "\f", "\v", "\u00A0", "\u202F", "\u2009", "\uFEFF"});

constexpr auto synonyms = std::to_array<Spelling>({{"¬", "~"},
                                                   {"∧", "/\\"},
                                                   {"∨", "\\/"},
                                                   {"⊕", "(+)"},
                                                   {"→", "->"},
                                                   {"⇒", "->"},
                                                   {"↔", "<->"},
                                                   {"⇔", "<->"},
                                                   {"⊤", "true"},
                                                   {"⊥", "false"},
                                                   {"⋀", "/\\"},
                                                   {"⋁", "\\/"},
                                                   {"≤", "<="},
                                                   {"≥", ">="},
                                                   {"≠", "!="},
                                                   {"−", "-"}});

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
bool is_digit(char c) {
  return c >= '0' && c <= '9';
}
bool continues_character(char c) {
  return (c & 0xC0) == 0x80;
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text), rest_(text) {}

  Token next() {
    const std::size_t before = rest_.size();
    const Place after_last = place_;
    skip_layout();
    Token token{Token::Kind::mark, {}, place_, rest_.size() != before};
    if (rest_.empty()) {
      return {Token::Kind::end, "the end of the text", after_last, true};
    }
    if (is_letter(rest_.front())) {
      const std::size_t word = run(0, [](char c) { return is_letter(c) || is_digit(c); });
      token.text = take(run(word, [](char c) { return c == '\''; }));
      if (std::ranges::find(keywords, token.text) == keywords.end()) {
        token.kind = Token::Kind::name;
      }
    } else if (is_digit(rest_.front())) {
      token.kind = Token::Kind::number;
      token.text = take(run(0, is_digit));
    } else {
      token.text = take_mark();
    }
    return token;
  }

 private:
  // The end of the run of such bytes that starts at `from`.
  template <typename Predicate>
  [[nodiscard]] std::size_t run(std::size_t from, Predicate belongs) const {
    while (from < rest_.size() && belongs(rest_[from])) {
      ++from;
    }
    return from;
  }

  [[nodiscard]] bool at(std::string_view spelling) const {
    return !rest_.empty() && rest_.front() == spelling.front() && rest_.starts_with(spelling);
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    for (const char c : taken) {
      if (c == '\n') {
        place_ = {place_.line + 1, 1};
      } else if (!continues_character(c)) {
        ++place_.column;
      }
    }
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void skip_layout() {
    while (true) {
      const auto* space = std::ranges::find_if(spaces, [&](auto spelling) { return at(spelling); });
      if (space != spaces.end()) {
        take(space->size());
      } else if (at("//")) {
        take(rest_.find('\n'));
      } else {
        return;
      }
    }
  }

  std::string_view take_mark() {
    if (const std::string complaint = foreign_mark(rest_); !complaint.empty()) {
      throw Error(complaint, place_);
    }
    for (const std::string_view mark : marks) {
      if (at(mark)) {
        return take(mark.size());
      }
    }
    for (const auto& [spelling, mark] : synonyms) {
      if (at(spelling)) {
        take(spelling.size());
        return mark;
      }
    }
    throw Error(stray_character(rest_, text_.substr(0, text_.size() - rest_.size())), place_);
  }

  std::string_view text_;
  std::string_view rest_;
  Place place_{1, 1};
};

}  // namespace

std::vector<Token> tokenise(std::string_view text) {
  Lexer lexer(text);
  std::vector<Token> tokens;
  while (tokens.empty() || tokens.back().kind != Token::Kind::end) {
    tokens.push_back(lexer.next());
  }
  return tokens;
}

}  // namespace stabcert
