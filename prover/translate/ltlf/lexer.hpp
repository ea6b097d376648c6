#pragma once

#include "prover/base/text.hpp"
#include "prover/translate/ltlf/formula.hpp"

namespace stabcert::ltlf {

struct Lexeme {
  enum class Kind : std::uint8_t { op, open, close, end };
  Kind kind = Kind::end;
  Operator op{};          // names and constants are operators without operands
  std::string_view text;  // as written, so with the quotes of a name
};

// Skips layout and comments. Every Lexeme's text is a part of the text that is given.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text), rest_(text) {}

  Lexeme next();

  [[nodiscard]] std::uint32_t offset(std::string_view part) const {
    return static_cast<std::uint32_t>(part.data() - text_.data());
  }

  // Takes time linear in the text before the part.
  [[nodiscard]] Place place(std::string_view part) const {
    return place_after({1, 1}, text_.substr(0, offset(part)));
  }

 private:
  std::string_view take(std::size_t length);
  void skip_layout();
  Lexeme quoted_name();
  [[noreturn]] void refuse() const;

  std::string_view text_;
  std::string_view rest_;
};

}  // namespace stabcert::ltlf
