// What a search hands back about one schema: plain text, ready to be printed or saved.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/linear.hpp"
#include "common/ui/warnings.hpp"
#include "prover/translate/result/translation.hpp"

namespace stabcert {

enum class Result : std::uint8_t { unsatisfiable, satisfiable, unknown, error };

struct Report {
  Result result = Result::unknown;
  std::string schema_class;
  std::vector<Warning> warnings;
  std::vector<std::string> remarks;  // for `c` lines, whatever the result
  std::vector<std::string> reasons;  // why the result is unknown, or what the error is
  Place place;                       // of the error
  std::string diagnostic;            // the error as it is printed
  std::vector<std::pair<std::string, Integer>> parameters;  // of the model, the main one first
  std::vector<std::string> model;
  Witness witness;  // for another format, in place of those two
  std::vector<std::string> statistics;
  std::string picture;  // in the DOT language
  std::string certificate;
  std::string core;
  std::string translation;  // for an archive's index
  bool up_to_date = false;  // the certificate is the one that an archive already has
  double seconds = 0;
};

std::string_view name_of(Result result);

// The exit status of `prove` and `core`.
int status_of(Result result);

Report unknown_because(const std::string& reason);

// The report for an exception.
Report failure(const std::exception& exception);

// For the pipe between two processes of one program.
std::string pack(Report report);
Report unpack(std::string_view bytes);

// The `c`, `s` and `v` lines.
std::string as_text(const Report& report);

// To standard error if a document takes standard output: what goes down a pipe must be one thing.
void print_result_lines(const std::string& text, bool output_is_taken);

// One line. `certificate` is the file that holds it, or empty.
std::string as_json(const Report& report, const std::string& file, const std::string& certificate);

}  // namespace stabcert
