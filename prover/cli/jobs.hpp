// Runs searches under their limits, with progress on a terminal.
#pragma once

#include "prover/cli/watchdog.hpp"

namespace stabcert {

struct Job {
  std::string name;
  Task work;
  std::function<void(Report)> done;
};

// Does the work in this process, which starts sooner than another. It may end the process after
// `done`, as run_watched() does.
void run_last_job(const Job& job, const SearchOptions& limits);

// Starts job(0), ..., job(count - 1) in order, `width` at a time, with the work of each in a
// process of its own. After an interruption, every job that is left is done with an unknown result.
void run_jobs(std::size_t count, const std::function<Job(std::size_t)>& job,
              const SearchOptions& limits, std::size_t width);

}  // namespace stabcert
