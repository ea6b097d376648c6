#include "prover/lint/lint.hpp"

#include <algorithm>
#include <iterator>

#include "common/messages/text.hpp"
#include "prover/base/text.hpp"
#include "prover/lint/words.hpp"

namespace stabcert {

std::vector<Warning> lint(std::string_view bytes) {
  try {
    return lint(bytes, read_schema(bytes));
  } catch (const Error&) {
    return deceptive_characters(bytes);
  }
}

std::vector<Warning> lint(std::string_view bytes, const Schema& schema) {
  const Syntax syntax = parse(schema.text);
  const std::vector<Token> tokens = tokenise(schema.text);
  const linting::Uses uses = linting::uses_in(syntax, schema);
  std::vector<Warning> warnings;
  for (std::vector<Warning> kind :
       {linting::escaped_counters(uses), linting::underscores_in_names(uses),
        linting::compared_propositions(uses, schema), linting::missed_macros(uses, schema),
        linting::foreign_numbers(tokens, uses), linting::lookalike_sorts(tokens, syntax),
        linting::lookalike_constants(uses, schema), deceptive_characters(bytes)}) {
    std::ranges::move(kind, std::back_inserter(warnings));
  }
  // Of several complaints about one place, the first is the most specific.
  const auto position = [](const Warning& w) { return in_reading_order(w.place); };
  std::ranges::stable_sort(warnings, {}, position);
  warnings.erase(std::ranges::unique(warnings, {}, position).begin(), warnings.end());
  return warnings;
}

}  // namespace stabcert
