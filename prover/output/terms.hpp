// Walks through the terms of theory atoms.
#pragma once

#include <algorithm>

#include "prover/base/formulas.hpp"

namespace stabcert {

// The term with `change` applied to each index and offset. Applications may merge.
template <typename Change>
Term map_indices(const Term& term, const Change& change) {
  Term result{{}, change(term.offset)};
  for (Summand summand : term.summands) {
    for (Linear& index : summand.application.head.indices) {
      index = change(index);
    }
    for (Term& argument : summand.application.arguments) {
      argument = map_indices(argument, change);
    }
    add_multiple(result, 1, {{std::move(summand)}, {}});
  }
  return result;
}

// The one term of an inequality, the two of an equality, and none of anything else.
inline std::vector<Term> terms_of(const Meaning& meaning) {
  if (const auto* bound = std::get_if<Inequality>(&meaning)) {
    return {bound->term};
  }
  const auto* equality = std::get_if<Equality>(&meaning);
  return equality == nullptr ? std::vector<Term>{} : std::vector{equality->left, equality->right};
}

// Whether no summand is of sort Real, so that term > 0 is term ≥ 1.
inline bool is_whole(const Schema& schema, const Term& term) {
  return std::ranges::none_of(term.summands, [&](const Summand& summand) {
    return profile_of(schema, summand.application.head).range == "Real";
  });
}

// Over whole numbers, opposite(term) ≥ 0 holds exactly where term ≥ 0 does not.
inline Term opposite(const Term& term) {
  Term result{{}, -1};
  add_multiple(result, -1, term);
  return result;
}

// Visits the applications in a term, those in arguments too.
template <typename Visit>
void for_each_application(const Term& term, const Visit& visit) {
  for (const Summand& summand : term.summands) {
    visit(summand.application);
    for (const Term& argument : summand.application.arguments) {
      for_each_application(argument, visit);
    }
  }
}

}  // namespace stabcert
