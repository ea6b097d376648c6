#include "prover/cli/watchdog.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <map>
#include <memory>
#include <mutex>
#include <thread>

namespace stabcert {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

// The time that a search gets to stop by itself, and to say what it has found so far.
constexpr auto grace = 250ms;

constexpr auto quiet_time = 500ms;

std::atomic<bool> interrupted;  // a signal handler has nowhere else to write

sigset_t interruptions() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  return signals;
}

std::size_t megabytes(std::size_t pages) {
  return pages * static_cast<std::size_t>(getpagesize()) >> 20U;
}

std::size_t resident_megabytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  // Without allocating, for the search may have left no memory.
  std::array<char, 128> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (read(file, text.data(), text.size() - 1) > 0) {
    std::sscanf(text.data(), "%zu %zu", &mapped, &resident);
  }
  close(file);
  return megabytes(resident);
}

// Without a limit of the user's, stop before the system starts to kill processes.
std::size_t memory_limit(const SearchOptions& limits) {
  return limits.megabytes.value_or(megabytes(static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES))) /
                                   4 * 3);
}

class Watchdog {
 public:
  Watchdog(const SearchOptions& limits, const Listener& listener)
      : listener_(&listener), megabytes_(memory_limit(limits)) {
    if (limits.seconds) {
      const std::chrono::duration<double> seconds(*limits.seconds);
      deadline_ = start_ + std::chrono::duration_cast<Clock::duration>(seconds);
    }
  }

  Watch for_work() {
    Budget budget{deadline_, &interrupted};
    if (listener_->progress) {
      budget.progress = [this](const std::string& state) {
        const std::scoped_lock lock(mutex_);
        state_ = state;
      };
    }
    budget.findings = [this](Finding kind, const std::string& text) {
      const std::scoped_lock lock(mutex_);
      if (!text.empty()) {
        findings_[kind] = text;
      }
    };
    return {budget, [this](Report report) {
              const std::scoped_lock lock(mutex_);
              foreseen_ = std::move(report);
            }};
  }

  void watch() {
    const sigset_t signals = interruptions();
    std::size_t used = 0;
    do {
      // Look again before a search that takes memory as fast as it can has used up what is left.
      constexpr std::size_t megabytes_per_millisecond = 4;
      const auto milliseconds = (megabytes_ - used) / megabytes_per_millisecond;
      const timespec pause{
          0, static_cast<long>(std::clamp<std::size_t>(milliseconds, 2, 50)) * 1'000'000};
      if (sigtimedwait(&signals, nullptr, &pause) > 0) {
        interrupted = true;
      }
      used = resident_megabytes();
    } while (inspect(used));
  }

  // After this, the watching thread calls nothing.
  void release() {
    const std::scoped_lock lock(mutex_);
    listener_ = nullptr;
  }

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  // Returns whether the search goes on.
  bool inspect(std::size_t used) {
    const std::scoped_lock lock(mutex_);
    if (listener_ == nullptr) {
      return false;
    }
    const Clock::time_point now = Clock::now();
    if (used >= megabytes_) {
      cut_off("the memory limit of " + std::to_string(megabytes_) + " MB was reached");
    }
    if (deadline_ && now > *deadline_ + grace) {
      cut_off("the time limit was reached");
    }
    if (!interrupted) {
      last_uninterrupted_ = now;
    } else if (now > last_uninterrupted_ + grace) {
      cut_off("interrupted");
    }
    if (listener_->progress && now > start_ + quiet_time) {
      listener_->progress(std::to_string((now - start_) / 1s) + " s, " + std::to_string(used) +
                          " MB" + (state_.empty() ? "" : ", " + state_));
    }
    return true;
  }

  // The report reads as if the search had stopped by itself.
  [[noreturn]] void cut_off(const std::string& reason) {
    const int status = status_of(foreseen_.result);
    try {
      foreseen_.schema_class = findings_[Finding::schema_class];
      const std::string& excluded = findings_[Finding::excluded];
      const bool is_open = foreseen_.result == Result::unknown;
      foreseen_.reasons = {is_open && !excluded.empty() ? reason + "; " + excluded : reason};
      if (is_open && findings_.contains(Finding::cause)) {
        foreseen_.reasons.push_back(findings_[Finding::cause]);
      }
      foreseen_.seconds = seconds();
      listener_->done(std::move(foreseen_));
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", failure(error).diagnostic.c_str());
      _exit(1);
    }
    _exit(status);
  }

  std::mutex mutex_;
  const Listener* listener_;
  std::string state_;
  Report foreseen_;
  std::map<Finding, std::string> findings_;
  std::size_t megabytes_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_uninterrupted_ = start_;
  std::optional<Clock::time_point> deadline_;
};

Report attempt(const Task& work, const Watch& watch) {
  try {
    return work(watch);
  } catch (const GaveUp& reason) {
    return unknown_because(reason.what());
  } catch (const std::bad_alloc&) {
    return unknown_because("the system has no more memory to give");
  } catch (const std::exception& error) {
    return failure(error);
  }
}

}  // namespace

void run_watched(const Task& work, const SearchOptions& limits, const Listener& listener) {
  catch_interruptions();
  // While they are blocked, the signals go to the watchdog and not to a handler of Z3's.
  const sigset_t signals = interruptions();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  // Nothing waits for the thread: that could take longer than a small proof.
  const auto watchdog = std::make_shared<Watchdog>(limits, listener);
  std::thread([watchdog] { watchdog->watch(); }).detach();
  Report report = attempt(work, watchdog->for_work());
  watchdog->release();
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  report.seconds = watchdog->seconds();
  listener.done(std::move(report));
}

void catch_interruptions() {
  struct sigaction action{};
  action.sa_handler = [](int) { interrupted = true; };
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

bool was_interrupted() {
  return interrupted;
}

}  // namespace stabcert
