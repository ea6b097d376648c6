#include <cstdio>

#include "prover/cli/answer.hpp"
#include "prover/cli/jobs.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/core/core.hpp"

namespace stabcert {
namespace {

Report report_of(const UnsatCore& core, const Problem& problem) {
  Report report = report_on(problem);
  add_outcome(report, problem, core.outcome);
  for (std::string& line : describe(core)) {
    report.remarks.push_back(std::move(line));
  }
  report.core = core.text;
  return report;
}

}  // namespace

int run_core(const CoreOptions& options) {
  std::optional<OutputFile> output(options.output);
  int status = 0;
  const auto work = [&](const Watch& watch) {
    Report report;
    with_problem(options.file, options.from, [&](Problem& problem) {
      const Options search = options_for(problem, options.search, watch);
      const auto improved = [&](const UnsatCore& core) { watch.foresee(report_of(core, problem)); };
      report = report_of(
          find_core(problem.format, problem.bytes, std::move(problem.schema), search, improved),
          problem);
    });
    return report;
  };
  const auto done = [&](const Report& report) {
    status = status_of(report.result);
    if (report.result == Result::error) {
      std::fprintf(stderr, "%s\n", report.diagnostic.c_str());
    } else if (report.result == Result::unsatisfiable) {
      output->stream() << report.core;
      output->commit();
    }
    output.reset();  // no destructor runs after a search that was cut off
    print_result_lines(as_text(report), options.output == "-");
  };
  run_last_job({options.file, work, done}, options.search);
  return status;
}

}  // namespace stabcert
