// The user's own words, if the schema is the translation of a file in another format. They stand in
// its comments, which no checker reads: `// NAME stands for TEXT` and `// asserts TEXT`.
#pragma once

#include "prover/output/notation.hpp"

namespace stabcert::explanation {

struct Glossary {
  std::string preface;  // what an index is, from the first line
  bool is_about_traces = false;
  Spellings spellings;                            // for formulas: a long text is cut short
  std::map<std::string, std::string> texts;       // by spelling, whole
  std::map<std::size_t, std::string> assertions;  // by line of the schema

  [[nodiscard]] bool is_translation() const { return !preface.empty(); }
};

// With `whole`, no text is cut short.
Glossary glossary_of(const Schema& schema, bool whole = false);

}  // namespace stabcert::explanation
