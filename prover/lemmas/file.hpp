// Reads a file of lemmas: `let`s, and then formulas with `;` between them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/schema.hpp"

namespace stabcert {

// A file of lemmas is malformed. The place is in that file, not in the schema.
class LemmaError : public Error {
 public:
  using Error::Error;
};

namespace lemmas {

struct Lemma {
  std::string formula;  // as a further formula without counters
  Place place;
};

// The file's defined symbols are added to the schema. Throws LemmaError.
std::vector<Lemma> read_lemmas(std::string_view bytes, Schema& schema);

}  // namespace lemmas
}  // namespace stabcert
