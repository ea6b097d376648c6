#include "prover/cli/jobs.hpp"

#include <poll.h>
#include <unistd.h>

#include <list>

#include "prover/cli/terminal.hpp"
#include "prover/cli/worker.hpp"

namespace stabcert {
namespace {

struct Running {
  Running(Job given, const SearchOptions& limits, bool talkative)
      : job(std::move(given)), worker(job.work, limits, talkative) {}

  Job job;
  Worker worker;
};

// Progress would be written over what the user types.
bool reads_terminal(const Job& job) {
  return job.name == "-" && isatty(STDIN_FILENO) != 0;
}

// Waits a moment, and finishes the jobs that have ended.
void collect(std::list<Running>& running, StatusLine& status) {
  constexpr int milliseconds = 100;
  std::vector<pollfd> pipes;
  for (const auto& [job, worker] : running) {
    if (was_interrupted()) {
      worker.interrupt();
    }
    pipes.push_back({worker.descriptor(), POLLIN, 0});
  }
  poll(pipes.data(), pipes.size(), milliseconds);
  auto next = running.begin();
  for (const pollfd& pipe : pipes) {
    const auto current = next++;
    if (auto report = pipe.revents != 0 ? current->worker.receive() : std::nullopt) {
      status.clear();
      current->job.done(std::move(*report));
      running.erase(current);
    }
  }
}

}  // namespace

void run_last_job(const Job& job, const SearchOptions& limits) {
  StatusLine status;
  Listener listener;
  listener.done = [&](Report report) {
    status.clear();
    job.done(std::move(report));
  };
  if (status.active() && !reads_terminal(job)) {
    listener.progress = [&](const std::string& state) { status.show("c " + state); };
  }
  run_watched(job.work, limits, listener);
}

void run_jobs(std::size_t count, const std::function<Job(std::size_t)>& job,
              const SearchOptions& limits, std::size_t width) {
  catch_interruptions();
  StatusLine status;
  std::list<Running> running;
  std::size_t started = 0;
  while (!running.empty() || (started < count && !was_interrupted())) {
    while (started < count && running.size() < width && !was_interrupted()) {
      running.emplace_back(job(started++), limits, status.active());
    }
    if (!running.empty() && !reads_terminal(running.front().job)) {
      const auto& [oldest, worker] = running.front();
      status.show("c " + std::to_string(started - running.size()) + " of " + std::to_string(count) +
                  " done; " + oldest.name + " " + worker.progress());
    }
    collect(running, status);
  }
  while (started < count) {
    job(started++).done(unknown_because("interrupted"));
  }
}

}  // namespace stabcert
