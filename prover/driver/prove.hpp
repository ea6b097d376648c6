// The prover as a library.
#pragma once

#include <optional>
#include <string>

#include "prover/lemmas/file.hpp"
#include "prover/tableau/options.hpp"

namespace stabcert {

struct Outcome {
  // The schema with its further formulas and the evidence, which the checker has accepted.
  std::optional<Certificate> certificate;
  std::string schema_class;
  std::vector<std::string> reasons;  // why there is no certificate
  Record record;
  std::vector<std::string> remarks;  // on the lemmas that were not proved, whatever the verdict
};

// Throws LemmaError, before any search, if the lemmas are malformed.
Outcome prove(Schema schema, const Options& options = {});

}  // namespace stabcert
