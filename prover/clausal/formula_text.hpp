// Writes formulas in the input language and in the user's names. The text serves twice: a person
// reads it, and a certificate carries it as a further formula, which is read back to the same
// names.
#pragma once

#include <string>

#include "common/certificate.hpp"

namespace stabcert {

class FormulaText {
 public:
  // A quotient such as a_i / 2 is a symbol of its own in the table. Written out, it is read back to
  // an equal term. With `by_number` it is written #7_i, which is read back to the same symbol.
  explicit FormulaText(const Schema& schema, bool by_number = false)
      : schema_(&schema), by_number_(by_number) {}

  // From now on the parameter is written as this expression, at those of its occurrences whose bits
  // are set in `chosen`. The lowest bit is for the leftmost occurrence, so with k for n and the
  // bits 10, a_n < b_n is written a_n < b_k.
  void replace(Variable parameter, Linear value, std::uint64_t chosen = UINT64_MAX) {
    replaced_.push_back({parameter, std::move(value)});
    chosen_ = chosen;
  }

  // How many occurrences have been written, replaced or not.
  [[nodiscard]] std::size_t occurrences() const { return occurrences_; }

  // What local j is called: i, j, k and so on, leaving out the names that the schema uses.
  [[nodiscard]] std::string counter(std::size_t j) const;
  [[nodiscard]] std::vector<std::string> counters(std::size_t count) const;

  [[nodiscard]] std::string linear(const Linear& expression) const;
  [[nodiscard]] std::string atom(const Atom& atom) const;

  // By the number of its symbol, whatever that means: ~#7_{i,n-1}.
  [[nodiscard]] std::string reference(const Literal& literal) const;

  // A constant of sort Bool is written `true` or `false`.
  [[nodiscard]] std::string term(const Term& term, bool boolean = false) const;

  // term ≥ 0, or term < 0, with no subtraction: a_i >= a_j + 1.
  [[nodiscard]] std::string inequality(const Term& term, bool negative = false) const;
  [[nodiscard]] std::string equality(const Term& left, const Term& right,
                                     bool negative = false) const;

  // With every name spelt out. The first `scope` locals are in use, so an iteration binds the next.
  // Shared subformulas can make the text exponential: past a megabyte it throws LimitReached.
  [[nodiscard]] std::string formula(const Literal& literal, std::size_t scope) const;

  // The same, in brackets unless it binds as tightly as `~`.
  [[nodiscard]] std::string operand(const Literal& literal, std::size_t scope) const;

  // "/\i=LOW..HIGH " for local j
  [[nodiscard]] std::string every(std::size_t j, const Linear& low, const Linear& high) const;

 private:
  [[nodiscard]] std::string name(Variable variable) const;
  [[nodiscard]] std::string indices(const Atom& atom) const;
  [[nodiscard]] Linear as_written(const Linear& expression) const;
  [[nodiscard]] std::string junction(const Clause& operands, bool disjunction,
                                     std::size_t scope) const;

  const Schema* schema_;
  bool by_number_;
  std::vector<Equation> replaced_;
  std::uint64_t chosen_ = 0;
  mutable std::size_t occurrences_ = 0;
};

// The dividend and the divisor, if the symbol stands for a quotient and no more.
std::optional<std::pair<Term, Integer>> quotient_of(const Schema& schema, const Atom& head);

}  // namespace stabcert
