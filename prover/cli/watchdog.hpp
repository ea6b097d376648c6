// The limits of a search. The search is asked to keep to its budget, and a second thread ends the
// process if it does not, so the limits hold whatever the search or Z3 does.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/cli/cli.hpp"
#include "prover/cli/report.hpp"

namespace stabcert {

// What the work gets from the thread that watches it.
struct Watch {
  Budget budget;
  // Sets the report to which a cut-off adds its reason and the budget's findings.
  std::function<void(Report)> foresee;
};

// Writes no file, so that it can be cut off at any point.
using Task = std::function<Report(const Watch&)>;

struct Listener {
  std::function<void(const std::string&)> progress;  // may be empty
  std::function<void(Report)> done;
};

// Runs the work, and calls `done` once. If the work has to be cut off, that call comes from the
// other thread, and the process then exits with the status of the foreseen result.
void run_watched(const Task& work, const SearchOptions& limits, const Listener& listener);

// From now on, SIGINT and SIGTERM only make was_interrupted() true and blocked calls fail.
void catch_interruptions();
bool was_interrupted();

}  // namespace stabcert
