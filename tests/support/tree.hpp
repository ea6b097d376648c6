// Schemata as plain syntax trees. They share nothing with common/, so what the tests compute on
// them is a second opinion on the parser and the clausal reading too.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace stabcert::testing {

using Values = std::map<std::string, std::int64_t>;

// constant + Σ coefficient · variable
struct Index {
  std::int64_t constant = 0;
  Values coefficients;  // none is 0
};

Index variable(const std::string& name);
Index operator+(Index a, const Index& b);
Index operator+(Index a, std::int64_t b);
Index operator*(std::int64_t factor, const Index& a);
Index operator-(const Index& a, const Index& b);
std::int64_t value_of(const Index& index, const Values& values);

enum class Kind : std::uint8_t {
  constant,    // `name` is "true" or "false"
  atom,        // with one index or none; `name` may be a defined symbol
  comparison,  // indices[0] `name` indices[1]
  call,        // of the macro `name`, on the symbol operands[0].name and on indices[0]
  negation,
  conjunction,
  disjunction,
  exclusive_or,
  implication,
  equivalence,
  all,   // /\name=indices[0]..indices[1] operands[0]
  some,  // \/name=indices[0]..indices[1] operands[0]
};

struct Formula {
  Kind kind = Kind::constant;
  std::string name;
  std::vector<Index> indices;
  std::vector<Formula> operands;
};

// let name_0 := base in let name_k+1 := step in
struct Definition {
  std::string name;
  Formula base;
  Formula step;
};

// let name(A, x) := body in
struct Macro {
  std::string name;
  Formula body;
};

struct Tree {
  std::vector<Definition> definitions;
  std::vector<Macro> macros;
  std::vector<Formula> conjuncts;
};

// The schema in the input language.
std::string text_of(const Tree& tree);

}  // namespace stabcert::testing
