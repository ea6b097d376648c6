// Lemmas that the prover is unlikely to guess, on the distances of shifts by a variable. They are
// comments of the schema, so nothing rests on them: the prover proves each before it uses it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stabcert::smtlib {

// The blanks W, A and H of one use of the row `distance`.
struct Distance {
  std::string width;
  std::string word;
  std::string value;
};

// Comment lines.
std::string hints_on(const std::vector<Distance>& distances);

// The hints in the text of a schema, as a file of lemmas. Empty unless it is a translation.
std::string lemmas_in(std::string_view schema);

constexpr std::string_view first_line =
    "// Translated from SMT-LIB. Index i of a word is its bit of weight 2^i.\n";

}  // namespace stabcert::smtlib
