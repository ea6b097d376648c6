#include "prover/cli/worker.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <system_error>
#include <utility>

#include "prover/base/markup.hpp"

namespace stabcert {
namespace {

// The pipe carries lines of progress, then this byte and the packed report.
constexpr char report_mark = '\0';

void send(int pipe, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(pipe, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) {
      _exit(1);
    }
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
}

// No exception may unwind into the frames that were copied from the parent.
[[noreturn]] void serve(int pipe, const Task& work, const SearchOptions& limits,
                        bool talkative) noexcept {
  Listener listener;
  listener.done = [&](Report report) { send(pipe, report_mark + pack(std::move(report))); };
  if (talkative) {
    listener.progress = [&](const std::string& state) { send(pipe, visible(state) + "\n"); };
  }
  run_watched(work, limits, listener);
  _exit(0);
}

}  // namespace

Worker::Worker(const Task& work, const SearchOptions& limits, bool talkative) {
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
    serve(ends[1], work, limits, talkative);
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
  const pid_t process = std::exchange(process_, -1);
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
  }
  if (status == 0 && received_.starts_with(report_mark)) {
    return unpack(std::string_view(received_).substr(1));
  }
  if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
    return unknown_because("the search was killed, perhaps because memory ran out");
  }
  const std::string how = WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                              : "status " + std::to_string(WEXITSTATUS(status));
  return failure(std::runtime_error("the search ended abnormally (" + how + ")"));
}

void Worker::interrupt() const {
  kill(process_, SIGINT);
}

}  // namespace stabcert
