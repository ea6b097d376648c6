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
  std::vector<std::string> remarks;          // lemmas that were not proved; a model in doubt
  std::vector<std::string> open_obligation;  // without a certificate: where a lemma would help
};

// Throws LemmaError, before any search, if the lemmas are malformed.
Outcome prove(Schema schema, const Options& options = {});

// The same, but where the least n of a propositional schema is too dear to establish, it settles
// for a model at a greater one, and says so in a remark.
Outcome prove_or_settle(Schema schema, const Options& options = {});

}  // namespace stabcert
