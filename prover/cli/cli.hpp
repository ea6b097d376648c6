// The commands of `stab`, and the map of this folder.
//
//   the command line    arguments.cpp fills in the options, makes sure that no output is also an
//                       input, and calls one function below; main.cpp prints what that throws
//   reading             input.hpp, problem.hpp
//   searching           answer.hpp, as a job of jobs.hpp, under the limits of watchdog.hpp
//   writing             report.hpp, output_file.hpp, which standard output goes through too
//
// A field `from` is the value of `--from`, and is empty if the extension is to decide.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/linear.hpp"

namespace stabcert {

// Chooses an instance; parameter_values() in input.hpp reads it.
struct InstanceOptions {
  std::optional<Integer> n;           // --n, at least 0
  std::vector<std::string> settings;  // each --set, as in "m=3"
};

struct ShowOptions {
  std::string certificate;
  InstanceOptions instance;
  std::string format = "text";  // or latex, html
  std::string output = "-";
  bool names = false;
  bool rules = false;  // without numbered steps
};

struct ExplainCommandOptions {
  std::string certificate;
  std::string output = "-";
  bool all = false;
};

struct ExportOptions {
  std::string certificate;
  InstanceOptions instance;
  std::string format;  // lrat, drup, tracecheck or tstp
  std::string output = "-";
  std::string definitions;  // rat or cnf; empty if the certificate's version is to decide
  std::string cnf;          // empty if it is not wanted
  bool names = false;
};

struct ExpandOptions {
  std::string file;
  std::string from;
  InstanceOptions instance;
  std::string format = "dimacs";  // or tptp, smtlib; or mona, aiger, which are about every n
  std::string output = "-";
};

// For the commands that turn one problem into another text.
struct ConvertOptions {
  std::string file;
  std::string from;
  std::string output = "-";
};

struct SearchOptions {
  std::string construction = "lemma";  // or general, global
  std::string strategy = "learn";      // or stab, dpll
  std::optional<double> seconds;
  std::optional<std::size_t> megabytes;
};

struct ProveOptions {
  std::vector<std::string> files;
  std::string from;
  SearchOptions search;
  std::string lemmas;   // empty if there are none
  std::string output;   // empty if no certificate is wanted
  std::string tableau;  // empty if no picture is wanted
  bool stats = false;
  bool json = false;
};

struct CoreOptions {
  std::string file;
  std::string from;
  SearchOptions search;
  std::string output = "-";
};

struct ArchiveOptions {
  std::string problems;
  std::string from = "stab";
  std::string proofs;
  SearchOptions search;
  unsigned jobs = 0;  // 0 for one on each processor
  bool force = false;
  bool json = false;
};

// Each returns the exit status.
int run_command_line(int count, char** words);
int run_prove(const ProveOptions& options);
int run_explain(const ExplainCommandOptions& options);
int run_core(const CoreOptions& options);
int run_show(const ShowOptions& options);
int run_export(const ExportOptions& options);
int run_expand(const ExpandOptions& options);
int run_translate(const ConvertOptions& options);
int run_reduce(const ConvertOptions& options);
int run_archive(const ArchiveOptions& options);

}  // namespace stabcert
