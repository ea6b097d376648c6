#include "prover/cli/jobs.hpp"

#include <poll.h>
#include <unistd.h>

#include <csignal>
#include <list>

#include "prover/cli/terminal.hpp"

namespace stabcert {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> interrupted;  // a signal handler has nowhere else to write

void catch_signals() {
  struct sigaction action{};
  action.sa_handler = [](int) { interrupted = true; };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

// Without a limit of the user's, stop before the system starts to kill processes.
Limits limits_of(const SearchOptions& options) {
  const auto physical = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * getpagesize()) >> 20U;
  return {options.seconds, options.megabytes.value_or(physical / 4 * 3)};
}

struct Running {
  Running(Job given, const Limits& limits, bool talkative)
      : job(std::move(given)), worker(job.work, limits, {.interrupted = &interrupted}, talkative) {}

  Job job;
  Worker worker;
};

// Enforces the limits, waits a moment, and finishes the jobs that have ended.
void supervise(std::list<Running>& running, StatusLine& status) {
  auto patience = 100ms;
  std::vector<pollfd> pipes;
  for (auto& [job, worker] : running) {
    if (interrupted) {
      worker.interrupt();
    }
    patience = std::min(patience, worker.enforce_limits());
    pipes.push_back({worker.descriptor(), POLLIN, 0});
  }
  poll(pipes.data(), pipes.size(), static_cast<int>(patience.count()));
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

std::string progress(std::size_t done, std::size_t count, const Running& oldest) {
  if (oldest.job.name == "-" && isatty(STDIN_FILENO) != 0) {
    return "";  // the user may still be typing
  }
  if (count == 1) {
    return "c " + oldest.worker.state();
  }
  return "c " + std::to_string(done) + " of " + std::to_string(count) + " done; " +
         oldest.job.name + ": " + oldest.worker.state();
}

}  // namespace

void run_jobs(std::size_t count, const std::function<Job(std::size_t)>& job,
              const SearchOptions& options, std::size_t width) {
  catch_signals();
  const Limits limits = limits_of(options);
  StatusLine status;
  const auto quiet_until = Worker::Clock::now() + (count == 1 ? 500ms : 0ms);
  std::list<Running> running;
  std::size_t started = 0;
  while (!running.empty() || (started < count && !interrupted)) {
    while (started < count && running.size() < width && !interrupted) {
      running.emplace_back(job(started++), limits, status.active());
    }
    if (status.active() && !running.empty() && Worker::Clock::now() >= quiet_until) {
      status.show(progress(started - running.size(), count, running.front()));
    }
    supervise(running, status);
  }
  while (started < count) {
    job(started++).done(unknown_because("interrupted"));
  }
}

bool was_interrupted() {
  return interrupted;
}

}  // namespace stabcert
