// An SMT-LIB file as the reader leaves it: a table of well-sorted terms, in which each term comes
// after its operands and occurs once. `let` and `define-fun` are gone. This is all that the
// translation and the evaluator share.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "common/linear.hpp"

namespace stabcert::smtlib {

// Operators that take the same sorts stand together, and script.cpp relies on the order.
// clang-format off
enum class Op : std::uint8_t {
  constant, argument, integer, literal, truth, falsity,
  not_, and_, or_, xor_, implies, equal, distinct, ite,
  plus, minus, times, less, at_most, greater, at_least,
  bvnot, bvneg, bvand, bvor, bvxor, bvnand, bvnor, bvxnor, bvadd, bvsub, bvmul,
  bvudiv, bvurem, bvsdiv, bvsrem, bvsmod, bvshl, bvlshr, bvashr,
  bvult, bvule, bvugt, bvuge, bvslt, bvsle, bvsgt, bvsge, bvcomp, concat,
  int_to_bv, extract, zero_extend, sign_extend, repeat, rotate_left, rotate_right
};
// clang-format on

struct Type {
  enum class Kind : std::uint8_t { boolean, integer, word };
  Kind kind = Kind::boolean;
  Linear width;  // of a word. The Int constant number j is parameter(j), and may be negative.
  auto operator<=>(const Type&) const = default;
};

// The least significant bit comes first.
using Bits = std::vector<bool>;

using TermId = std::size_t;

struct Node {
  Op op = Op::truth;
  Type type;
  // The indices of an operator come first. Operators that take any number take two here.
  std::vector<TermId> operands;
  // Of a term of sort Int, which is always Op::integer; of a constant, its place in
  // Script::constants.
  Linear value;
  Bits bits;  // of a literal: a natural number, which is yet to be cut to the width
  auto operator<=>(const Node&) const = default;
};

struct Constant {
  std::string name;  // without bars
  TermId term = 0;
  Place place;
};

struct Assertion {
  TermId term = 0;
  Place place;
  std::size_t begin = 0;  // the command's bytes in the text
  std::size_t end = 0;
  bool lends_name = false;  // another command uses a term that this one has `:named`
};

struct Script {
  std::vector<Node> terms;
  std::vector<Place> places;  // where each term first stands
  std::vector<Constant> constants;
  std::vector<std::string> integers;  // the names of the Int constants
  std::vector<Assertion> assertions;
  // Each is at least 0 wherever the constants and the assertions are well sorted.
  std::map<Linear, Place> conditions;

  const Node& operator[](TermId id) const { return terms[id]; }
};

constexpr Integer max_fixed_width = 65'536;

// Reads decoded text. Throws Error, with the place.
Script read_script(std::string_view text);

// Builds the terms of a script and checks their sorts.
class TermTable {
 public:
  explicit TermTable(Script& script) : script_(&script) {}

  TermId add(Node node, Place place);
  TermId integer(Linear value, Place place);

  // `indices` of the operands stood in `(_ NAME ...)`.
  TermId apply(std::string_view name, std::size_t indices, std::vector<TermId> operands,
               Place place);

  void expect(TermId term, const Type& type, std::string_view where, Place place) const;

  // Fills in Script::conditions, once the whole file is read.
  void find_conditions();

 private:
  TermId arithmetic(Op op, const std::vector<TermId>& operands, Place place);
  TermId indexed(Op op, std::vector<TermId> operands, Place place);
  TermId plain(Op op, std::vector<TermId> operands, Place place);

  Script* script_;
  std::map<Node, TermId> known_;
};

// For each term, whether it is an assertion or part of one.
std::vector<bool> asserted_terms(const Script& script);

Type word_type(const Linear& width, Place place);
bool is_operator(std::string_view name);
Error wrong_count(std::string_view name, const std::string& wanted, std::size_t given, Place place);

// `condition ≥ 0` in SMT-LIB's syntax.
std::string text_of_condition(const Linear& condition, const Script& script);

// Each term in SMT-LIB's syntax, cut short where it is long.
std::vector<std::string> texts_of(const Script& script);

}  // namespace stabcert::smtlib
