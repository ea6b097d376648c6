// The syntax of a schema. Whether an expression is a formula, a term or an index depends on the
// declarations and on the arguments of macros, so that is left to elaboration.
#pragma once

#include <string_view>
#include <vector>

#include "common/linear.hpp"

namespace stabcert {

struct Expression {
  enum class Kind : std::uint8_t {
    number,      // value
    constant,    // true or false: value is 1 or 0
    symbol,      // name, indices, and operands as its arguments
    reference,   // the same for the symbol whose number is value
    sum,         // of the operands
    multiple,    // value · operands[0]
    comparison,  // operands[0] name operands[1]
    negation,
    conjunction,
    disjunction,
    exclusion,
    implication,
    equivalence,
    every,  // the iterations: name is the counter, operands are low, high and the body
    some,
    choice,    // operands[0] ? operands[1] : operands[2]
    quotient,  // operands[0] / operands[1]
    remainder,
  };

  Kind kind = Kind::number;
  Place place;
  std::string_view name;
  Integer value = 0;
  std::vector<Expression> operands;
  std::vector<Expression> indices;
  // The index has no brackets. `p_i+1` is parsed as the sum of such a symbol and 1.
  bool open_index = false;
  bool called = false;  // there are brackets for arguments
  bool tight = false;   // a summand with no space before its sign
};

// let head := body in
struct Let {
  Expression head;
  Expression body;
};

// var names : sorts in, where the last sort is that of the value.
struct Var {
  std::vector<Expression> names;
  std::vector<std::string_view> sorts;
};

struct Syntax {
  std::vector<Let> lets;
  std::vector<Var> vars;
  Expression formula;  // with its constraints
  int version = 1;     // of the format, as far as the syntax shows it
};

// The result points into the text.
Syntax parse(std::string_view text);

}  // namespace stabcert
