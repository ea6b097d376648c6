#pragma once

#include "common/schema.hpp"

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

}  // namespace stabcert
