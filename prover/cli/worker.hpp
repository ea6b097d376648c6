// One search in a process of its own, so that this one goes on if the search is cut off.
#pragma once

#include <sys/types.h>

#include "prover/cli/watchdog.hpp"

namespace stabcert {

class Worker {
 public:
  // A talkative worker sends its progress.
  Worker(const Task& work, const SearchOptions& limits, bool talkative);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  // Becomes readable when there is something to receive.
  [[nodiscard]] int descriptor() const { return pipe_; }

  // Returns the report once the process has ended.
  std::optional<Report> receive();

  void interrupt() const;

  [[nodiscard]] const std::string& progress() const { return progress_; }

 private:
  Report finish();

  pid_t process_ = -1;
  int pipe_ = -1;
  std::string progress_;
  std::string received_;
};

}  // namespace stabcert
