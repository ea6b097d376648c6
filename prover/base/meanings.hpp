// What a symbol or a term is: its kind, its sort, and whether the user wrote it. Nothing here looks
// at the indices of a literal; formulas.hpp does.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "common/schema.hpp"

namespace stabcert {

// Whether the symbol's meaning is of one of these kinds.
template <typename... Kinds>
bool means(const Symbol& symbol) {
  return (std::holds_alternative<Kinds>(symbol.meaning) || ...);
}

// The meaning of the literal's symbol, if it is of this kind. The pointer leads into the schema's
// table, so it does not survive add_further.
template <typename Kind>
const Kind* meaning_of(const Schema& schema, const Literal& literal) {
  return std::get_if<Kind>(&schema[literal.atom.symbol].meaning);
}

inline bool is_iteration(const Schema& schema, const Literal& literal) {
  return meaning_of<Iteration>(schema, literal) != nullptr;
}

inline bool is_defined(const Schema& schema, const Literal& literal) {
  return meaning_of<Recursion>(schema, literal) != nullptr;
}

// Whether the reading made the symbol up, for a choice, a quotient or a remainder. No name of the
// user's has an underscore.
inline bool is_built_in(const Symbol& symbol) {
  return symbol.spelling.find('_') != std::string::npos;
}

// D, for the defined symbol `multiple_of_D` by which remainders are read. The text asks about it
// only at indices from 0 on.
inline std::optional<Integer> period_of(const Symbol& symbol) {
  constexpr std::string_view prefix = "multiple_of_";
  return symbol.spelling.starts_with(prefix)
             ? std::optional<Integer>(std::stoll(symbol.spelling.substr(prefix.size())))
             : std::nullopt;
}

// The sorts of the declared symbol at the head of an application.
inline const Declared& profile_of(const Schema& schema, const Atom& head) {
  return std::get<Declared>(schema[head.symbol].meaning);
}

inline Term term_of(Application application) {
  return {{{std::move(application), 1}}, 0};
}

// The sort of a term that is one application and no more; otherwise "Int".
inline Sort sort_of(const Schema& schema, const Term& term) {
  const bool is_application =
      term.summands.size() == 1 && term.summands[0].coefficient == 1 && term.offset == 0;
  return is_application ? profile_of(schema, term.summands[0].application.head).range : "Int";
}

// left - right of an equality, and the term of an inequality.
inline std::optional<Term> compared_term(const Meaning& meaning) {
  if (const auto* equality = std::get_if<Equality>(&meaning)) {
    Term difference = equality->left;
    add_multiple(difference, -1, equality->right);
    return difference;
  }
  const auto* inequality = std::get_if<Inequality>(&meaning);
  return inequality != nullptr ? std::optional(inequality->term) : std::nullopt;
}

// n + 2, for n - i + 2. So e ≥ 0 can be written with no minus: positive_part(e) ≥
// positive_part(-e).
inline Linear positive_part(Linear sum) {
  std::erase_if(sum.monomials, [](const Monomial& each) { return each.coefficient < 0; });
  sum.constant = std::max<Integer>(sum.constant, 0);
  return sum;
}

inline Term positive_part(Term sum) {
  std::erase_if(sum.summands, [](const Summand& each) { return each.coefficient < 0; });
  sum.offset = positive_part(std::move(sum.offset));
  return sum;
}

}  // namespace stabcert
