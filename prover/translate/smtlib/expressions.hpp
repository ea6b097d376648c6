// The S-expressions of an SMT-LIB file, in one flat table, so that no depth can exhaust the stack.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/error.hpp"

namespace stabcert::smtlib {

struct Sexpr {
  // `other` is a string, a decimal or a keyword.
  enum class Kind : unsigned char { list, symbol, quoted, numeral, bits, other };
  Kind kind = Kind::list;
  Place place;
  std::string_view text;  // of a list, all of it; of a quoted symbol, what is between the bars
  std::size_t end = 0;    // the position after its last descendant; its first child comes next

  [[nodiscard]] bool is_name() const { return kind == Kind::symbol || kind == Kind::quoted; }
  [[nodiscard]] bool is(std::string_view word) const {
    return kind == Kind::symbol && text == word;
  }
};

// Everything up to `(exit)`, in the order of the text, which must outlive the result.
std::vector<Sexpr> read_expressions(std::string_view text);

std::vector<std::size_t> children(const std::vector<Sexpr>& all, std::size_t list);

// A name as a file would spell it, on one line, with escapes for all but printable ASCII.
std::string shown(std::string_view name);

}  // namespace stabcert::smtlib
