// From the prover's outcome to a report.
#pragma once

#include "common/certificate.hpp"
#include "prover/cli/cli.hpp"
#include "prover/cli/problem.hpp"
#include "prover/cli/report.hpp"
#include "prover/cli/watchdog.hpp"
#include "prover/driver/prove.hpp"

namespace stabcert {

// The parts of a report that cost time, and are only made on request.
struct Wanted {
  bool certificate = false;
  bool statistics = false;
  bool picture = false;
};

Construction construction_of(const SearchOptions& search);

// Reads the problem's lemmas. The result refers to `problem` and `watch`.
Options options_for(const Problem& problem, const SearchOptions& search, const Watch& watch);

// Takes the problem's schema.
Report answer(Problem& problem, const SearchOptions& search, const Watch& watch, Wanted wanted);

// What is known of a problem before any search.
Report report_on(const Problem& problem);

// Adds the certificate's result and, if it is a model, its parameters or its witness. Throws Error
// if the user's own formula is false in that.
void add_verdict(Report& report, const Problem& problem, const Certificate& certificate);

// Adds the class, and the verdict with its model or else the reasons.
void add_outcome(Report& report, const Problem& problem, const Outcome& outcome);

}  // namespace stabcert
