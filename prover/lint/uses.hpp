// How each name of a text is used, and the warnings about names that are not what they seem.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/parser.hpp"
#include "common/schema.hpp"
#include "common/ui/warnings.hpp"

namespace stabcert::linting {

// Each place is the first of its kind. Occurrences that an iteration or a `let` binds do not count.
struct Use {
  std::optional<Place> counter;    // an iteration binds it
  std::optional<Place> parameter;  // it is a parameter
  std::optional<Place> in_base;    // a parameter, in a rule for 0 whose other rule binds it
  std::optional<Place> bare;       // a formula or a macro's argument, and no macro is visible
  std::optional<Place> indexed;    // it has an index, outside the macro of its own name
  std::optional<Place> macro;      // it is defined as a macro

  // As a parameter, it stands elsewhere than directly after a `_` or a digit.
  bool stands_alone = false;
  std::string_view subscript_of;  // the first symbol that has it directly after its `_`
  bool follows_counter = false;   // it has an index with a counter
  bool called = false;            // as a macro
};

using Uses = std::map<std::string_view, Use>;

// The result points into the text of the syntax.
Uses uses_in(const Syntax& syntax, const Schema& schema);

// i, j, k, l, m and n, in either case, with digits and primes: nobody is surprised that these vary.
bool is_usual_variable(std::string_view name);

bool is_proposition(const Schema& schema, std::string_view name, std::size_t arity);

std::vector<Warning> escaped_counters(const Uses& uses);
std::vector<Warning> underscores_in_names(const Uses& uses);
std::vector<Warning> compared_propositions(const Uses& uses, const Schema& schema);
std::vector<Warning> missed_macros(const Uses& uses, const Schema& schema);

}  // namespace stabcert::linting
