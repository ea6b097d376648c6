// The commands of `stab`. main.cpp fills in the options, makes sure that no output is also an
// input, and calls one function. That returns the exit status, or throws: main.cpp then prints the
// error and exits with status 1. Files are read through input.hpp and written through
// output_file.hpp, standard output included.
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
};

struct ExportOptions {
  std::string certificate;
  InstanceOptions instance;
  std::string format;  // lrat, drup, tracecheck or tstp
  std::string output = "-";
  std::string cnf;  // empty if it is not wanted
  bool names = false;
};

struct ExpandOptions {
  std::string schema;
  InstanceOptions instance;
  std::string format = "dimacs";  // or tptp, smtlib; or mona, aiger, which are about every n
  std::string output = "-";
};

struct ReduceOptions {
  std::string schema;
  std::string output = "-";
};

struct SearchOptions {
  std::string construction = "lemma";  // or general, global
  std::string strategy = "learn";      // or stab, dpll
  std::optional<double> seconds;
  std::optional<std::size_t> megabytes;
};

struct ProveOptions {
  std::vector<std::string> schemas;
  SearchOptions search;
  std::string output;   // empty if no certificate is wanted
  std::string tableau;  // empty if no picture is wanted
  bool stats = false;
  bool json = false;
};

struct ArchiveOptions {
  std::string schemas;
  std::string proofs;
  SearchOptions search;
  unsigned jobs = 0;  // 0 for one on each processor
  bool force = false;
  bool json = false;
};

int run_prove(const ProveOptions& options);
int run_show(const ShowOptions& options);
int run_export(const ExportOptions& options);
int run_expand(const ExpandOptions& options);
int run_reduce(const ReduceOptions& options);
int run_archive(const ArchiveOptions& options);

}  // namespace stabcert
