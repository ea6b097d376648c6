// Writes formulas in the input language and in the user's names. The text serves twice: a person
// reads it, and a certificate carries it as a further formula, which is read back to the same
// names.
#pragma once

#include <string>

#include "common/certificate.hpp"

namespace stabcert::lemmas {

class Wording {
 public:
  // A quotient of data is a symbol of its own. Written out it is read back to an equal term, and
  // `by_number` to the same symbol.
  explicit Wording(const Schema& schema, bool by_number = false)
      : schema_(&schema), by_number_(by_number) {}

  // From now on the parameter is written as this expression: in the j-th index or offset that holds
  // it if bit j of `chosen` is set, counting round after 64.
  void replace(Variable parameter, Linear value, std::uint64_t chosen = UINT64_MAX) {
    replaced_.push_back({parameter, std::move(value)});
    chosen_ = chosen;
  }

  // How many such indices and offsets have been written.
  [[nodiscard]] std::size_t occurrences() const { return occurrences_; }

  // What local j is called: i, j, k and so on, leaving out the names that the schema uses.
  [[nodiscard]] std::string counter(std::size_t j) const;
  [[nodiscard]] std::vector<std::string> counters(std::size_t count) const;

  [[nodiscard]] std::string linear(const Linear& expression) const;
  [[nodiscard]] std::string atom(const Atom& atom) const;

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
  [[nodiscard]] Linear as_written(const Linear& expression) const;
  [[nodiscard]] std::string junction(const std::vector<Literal>& operands, bool disjunction,
                                     std::size_t scope) const;

  const Schema* schema_;
  bool by_number_;
  std::vector<Equation> replaced_;
  std::uint64_t chosen_ = 0;
  mutable std::size_t occurrences_ = 0;
};

// The sort of a term that is one application and no more; otherwise "Int".
Sort sort_of(const Schema& schema, const Term& term);

// The dividend and the divisor, if the symbol stands for a quotient and no more.
std::optional<std::pair<Term, Integer>> quotient_of(const Schema& schema, const Atom& head);

inline Term term_of(Application application) {
  return {{{std::move(application), 1}}, 0};
}

// The meaning of a literal's symbol, if it is of this kind. Naming a formula ends its life.
template <typename Kind>
const Kind* meaning_of(const Schema& schema, const Literal& literal) {
  return std::get_if<Kind>(&schema[literal.atom.symbol].meaning);
}

}  // namespace stabcert::lemmas
