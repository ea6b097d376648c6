// A user's file in any of the three formats, and the schema that stands for it.
#pragma once

#include <functional>

#include "prover/translate/translate.hpp"

namespace stabcert {

struct Problem {
  InputFormat format = InputFormat::stab;
  Translation translation;
  Schema schema;
  std::string_view bytes;  // of the user's file
  std::string lemmas;      // the path of a file of lemmas, or empty
};

// The format that `--from` names or, if that is empty, the one of the file's extension.
InputFormat chosen_format(const std::string& from, const std::string& path);

// Reads a problem, prints its warnings and hands it to `use`. An Error, also one from `use`,
// becomes a Diagnostic, which never names a place in a translation.
void with_problem(const std::string& path, const std::string& from,
                  const std::function<void(Problem&)>& use);
void with_problem(const std::string& path, std::string_view bytes, InputFormat format,
                  const std::function<void(Problem&)>& use);

// A sentence about a translation, less each " at line 3, column 5" and "line 3, column 5: ". The
// user has not seen that text.
std::string without_places(std::string sentence);

}  // namespace stabcert
