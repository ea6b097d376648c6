// The prover as a library.
#pragma once

#include <optional>
#include <string>

#include "prover/tableau/options.hpp"

namespace stabcert {

struct Outcome {
  // The schema with its further formulas and the evidence, which the checker has accepted.
  std::optional<Certificate> certificate;
  std::string schema_class;
  std::vector<std::string> reasons;  // why there is no certificate
  Record record;
};

Outcome prove(Schema schema, const Options& options = {});

}  // namespace stabcert
