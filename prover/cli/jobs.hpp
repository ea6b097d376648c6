// Runs searches side by side, under their limits, with progress on a terminal.
#pragma once

#include "prover/cli/commands.hpp"
#include "prover/cli/worker.hpp"

namespace stabcert {

struct Job {
  std::string name;
  Work work;                         // runs in a worker process
  std::function<void(Report)> done;  // runs in this one
};

// Starts job(0), ..., job(count - 1) in order, `width` at a time. After SIGINT or SIGTERM, every
// job that is left is done with an unknown result.
void run_jobs(std::size_t count, const std::function<Job(std::size_t)>& job,
              const SearchOptions& options, std::size_t width);

// Whether one of those signals has come.
bool was_interrupted();

}  // namespace stabcert
