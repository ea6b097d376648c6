// A formula as the user wrote it, and its reader.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/ui/warnings.hpp"

namespace stabcert::ltlf {

// In the order of the number of operands: none, one, two.
enum class Operator : std::uint8_t {
  name,
  truth,
  falsity,
  negation,
  next,
  weak_next,
  eventually,
  always,
  yesterday,
  weak_yesterday,
  once,
  historically,
  until,
  weak_until,
  release,
  strong_release,
  since,
  triggered,
  conjunction,
  disjunction,
  implication,
  equivalence,
};

constexpr std::size_t operator_count = static_cast<std::size_t>(Operator::equivalence) + 1;

constexpr int arity(Operator op) {
  return op >= Operator::until ? 2 : static_cast<int>(op >= Operator::negation);
}

// The first of its spellings.
std::string_view spelling(Operator op);

struct Node {
  Operator op{};
  std::uint32_t a = 0;  // the position of the first operand; for a name, its number
  std::uint32_t b = 0;
  std::uint32_t begin = 0;  // its bytes in the text, brackets included
  std::uint32_t end = 0;
};

struct Formula {
  std::string text;                // UTF-8
  std::vector<std::string> names;  // without quotes, in the order of their first occurrence
  std::vector<Node> nodes;         // a tree in postfix order, so the whole formula is the last
  std::vector<Warning> warnings;
};

constexpr std::size_t max_file_megabytes = 32;

// Takes linear time and does not recurse. Throws Error.
Formula read(std::string_view bytes);

// Their positions, from left to right and through any brackets.
std::vector<std::uint32_t> top_level_conjuncts(const Formula& formula);

// Whether a name needs no quotes.
bool is_plain(std::string_view name);

}  // namespace stabcert::ltlf
