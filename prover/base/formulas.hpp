// Looks inside a literal. What a symbol means is stated over its own indices, and these functions
// put the literal's indices in their place.
#pragma once

#include "common/schema.hpp"

namespace stabcert {

// The meaning of the literal's symbol, if it is of this kind. Naming a formula ends its life.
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

// The operands of the atom's meaning, at its indices.
inline Clause operands_of(const Schema& schema, const Atom& atom) {
  Clause parts = operands(schema[atom.symbol].meaning);
  for (Literal& part : parts) {
    part = instantiate(part, atom.indices);
  }
  return parts;
}

// The same literal at another last index.
inline Literal ending_at(Literal literal, Linear index) {
  literal.atom.indices.back() = std::move(index);
  return literal;
}

// For an iteration It(x.., k): its lower bound, and its body at a value of the counter.
inline Linear low_of(const Schema& schema, const Literal& iteration) {
  return instantiate(meaning_of<Iteration>(schema, iteration)->low, iteration.atom.indices);
}

inline Literal body_of(const Schema& schema, const Literal& iteration, const Linear& counter) {
  return instantiate(meaning_of<Iteration>(schema, iteration)->body,
                     ending_at(iteration, counter).atom.indices);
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

}  // namespace stabcert
