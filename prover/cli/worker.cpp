#include "prover/cli/worker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <mutex>
#include <system_error>
#include <utility>

#include "prover/output/markup.hpp"

namespace stabcert {
namespace {

using namespace std::chrono_literals;

// The pipe carries lines of progress, then this byte and the packed report.
constexpr char report_mark = '\0';

// The time that a search gets to stop by itself, and to say what it has found so far.
constexpr auto grace = 250ms;

void send(int pipe, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(pipe, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      _exit(1);
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

Report attempt(const Work& work, const Budget& budget) {
  try {
    return work(budget);
  } catch (const GaveUp& reason) {
    return unknown_because(reason.what());
  } catch (const std::bad_alloc&) {
    return unknown_because("the system has no more memory to give");
  } catch (const std::exception& error) {
    // A signal makes a read from a terminal fail.
    return *budget.interrupted ? unknown_because("interrupted") : failure(error);
  }
}

[[noreturn]] void serve(int pipe, const Work& work, Budget budget, bool talkative) noexcept {
  std::mutex mutex;
  Worker::Clock::time_point next;
  if (talkative) {
    budget.progress = [&](const std::string& state) {
      const std::scoped_lock lock(mutex);
      if (Worker::Clock::now() >= next) {
        next = Worker::Clock::now() + 50ms;
        send(pipe, visible(state) + "\n");
      }
    };
  }
  send(pipe, report_mark + pack(attempt(work, budget)));
  _exit(0);
}

}  // namespace

Worker::Worker(const Work& work, const Limits& limits, Budget budget, bool talkative)
    : megabytes_(limits.megabytes) {
  if (limits.seconds) {
    const std::chrono::duration<double> seconds(*limits.seconds);
    budget.deadline = start_ + std::chrono::duration_cast<Clock::duration>(seconds);
    kill_at_ = *budget.deadline + grace;
    kill_reason_ = "the time limit was reached";
  }
  const pid_t parent = getpid();
  std::array ends{-1, -1};
  if (pipe2(ends.data(), O_CLOEXEC) == 0) {
    process_ = fork();
  }
  if (process_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) {
      _exit(1);
    }
    serve(ends[1], work, std::move(budget), talkative);
  }
  const int cause = errno;
  close(ends[1]);
  if (process_ < 0) {
    close(ends[0]);
    throw std::system_error(cause, std::generic_category(), "cannot start a process");
  }
  pipe_ = ends[0];
}

Worker::~Worker() {
  close(pipe_);
  if (process_ > 0) {
    kill(process_, SIGKILL);
    waitpid(process_, nullptr, 0);
  }
}

std::optional<Report> Worker::receive() {
  std::array<char, std::size_t{1} << 16> buffer;
  const ssize_t count = read(pipe_, buffer.data(), buffer.size());
  if (count <= 0) {
    return count < 0 && errno == EINTR ? std::nullopt : std::optional(finish());
  }
  received_.append(buffer.data(), static_cast<std::size_t>(count));
  while (!received_.starts_with(report_mark) && received_.find('\n') != std::string::npos) {
    progress_ = received_.substr(0, received_.find('\n'));
    received_.erase(0, progress_.size() + 1);
  }
  return std::nullopt;
}

Report Worker::finish() {
  int status = 0;
  rusage usage{};
  const pid_t process = std::exchange(process_, -1);
  while (wait4(process, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  Report report;
  if (static_cast<std::size_t>(usage.ru_maxrss) > megabytes_ * 1024) {
    report = unknown_because(memory_reason());
  } else if (status == 0 && received_.starts_with(report_mark)) {
    report = unpack(std::string_view(received_).substr(1));
  } else if (kill_at_ && Clock::now() >= *kill_at_) {
    report = unknown_because(kill_reason_);
  } else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
    report = unknown_because("the search was killed, perhaps because memory ran out");
  } else {
    const std::string how = WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                                : "status " + std::to_string(WEXITSTATUS(status));
    report = failure(std::runtime_error("the search ended abnormally (" + how + ")"));
  }
  report.seconds = seconds();
  return report;
}

std::chrono::milliseconds Worker::enforce_limits() {
  // Look again before a process that takes memory as fast as it can has used up what is left.
  constexpr std::size_t megabytes_per_millisecond = 4;
  const std::size_t used = seconds() < 0.001 ? 0 : resident_megabytes();
  if (used > megabytes_) {
    kill_at_ = start_;
    kill_reason_ = memory_reason();
  }
  const bool reporting = received_.starts_with(report_mark);
  if (kill_at_ && Clock::now() >= *kill_at_ && !reporting) {
    kill(process_, SIGKILL);
  }
  const std::size_t left = megabytes_ - std::min(used, megabytes_);
  return std::chrono::milliseconds(
      std::clamp<std::size_t>(left / megabytes_per_millisecond, 2, 50));
}

void Worker::interrupt() {
  if (!kill_at_ || *kill_at_ > Clock::now() + grace) {
    kill(process_, SIGINT);
    kill_at_ = Clock::now() + grace;
    kill_reason_ = "interrupted";
  }
}

std::string Worker::state() const {
  return std::to_string(static_cast<long>(seconds())) + " s, " +
         std::to_string(resident_megabytes()) + " MB" + (progress_.empty() ? "" : ", " + progress_);
}

double Worker::seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

std::size_t Worker::resident_megabytes() const {
  std::size_t mapped_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/" + std::to_string(process_) + "/statm") >> mapped_pages >> resident_pages;
  return resident_pages * static_cast<std::size_t>(getpagesize()) >> 20U;
}

std::string Worker::memory_reason() const {
  return "the memory limit of " + std::to_string(megabytes_) + " MB was reached";
}

}  // namespace stabcert
