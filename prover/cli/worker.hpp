// One search in a process of its own. The search is asked to keep to its budget, and is killed if
// it does not, so the limits hold whatever it or Z3 does. It writes no file, so nothing is lost.
#pragma once

#include <sys/types.h>

#include "prover/budget.hpp"
#include "prover/cli/report.hpp"

namespace stabcert {

using Work = std::function<Report(const Budget&)>;

struct Limits {
  std::optional<double> seconds;
  std::size_t megabytes = 0;  // of resident memory
};

class Worker {
 public:
  using Clock = std::chrono::steady_clock;

  // `budget` has the flag that SIGINT sets. A talkative worker sends its progress.
  Worker(const Work& work, const Limits& limits, Budget budget, bool talkative);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  // Becomes readable when there is something to receive.
  [[nodiscard]] int descriptor() const { return pipe_; }

  // Returns the report once the process has ended.
  std::optional<Report> receive();

  // Kills the process if it is past a limit. Returns how soon to look again.
  std::chrono::milliseconds enforce_limits();

  void interrupt();

  // The time, the memory and how far the search is.
  [[nodiscard]] std::string state() const;

 private:
  [[nodiscard]] double seconds() const;
  [[nodiscard]] std::size_t resident_megabytes() const;
  [[nodiscard]] std::string memory_reason() const;
  Report finish();

  pid_t process_ = -1;
  int pipe_ = -1;
  std::size_t megabytes_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> kill_at_;
  std::string kill_reason_;
  std::string progress_;
  std::string received_;
};

}  // namespace stabcert
