// What a front end makes of a user's file.
#pragma once

#include <functional>

#include "common/certificate.hpp"
#include "common/ui/warnings.hpp"

namespace stabcert {

// A model in the terms of the user's file.
struct Witness {
  std::vector<std::string> lines;  // each follows "v "
  std::string field;               // its key in --json: "trace" or "values"
  std::string json;                // the value of that key, on one line
};

struct Translation {
  // The schema that stands for the file. It depends on the file's formula alone, not on its name
  // or encoding. Each symbol that it makes has a comment line `// NAME stands for TEXT`, if the
  // limit on the size of a schema leaves room.
  std::string schema;
  std::vector<Warning> warnings;     // at places in the user's file
  std::vector<std::string> remarks;  // how the file was read; each follows "c "
  // Reads a model of the schema back, and evaluates the user's own formula in it. Throws Error if
  // that is false.
  std::function<Witness(const Schema&, const Model&)> witness;
};

// The top-level conjuncts or assertions of a file.
struct Conjuncts {
  std::vector<Place> places;
  // The file in its own format, with only the conjuncts at these ascending positions.
  std::function<std::string(const std::vector<std::size_t>&)> keep;
};

}  // namespace stabcert
