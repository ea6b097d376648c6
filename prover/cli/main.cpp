#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "prover/cli/cli.hpp"
#include "prover/cli/report.hpp"

namespace stabcert {
namespace {

// A file that we open would get the number of a standard descriptor that is closed, and with it
// what is meant for that stream. So the number goes to a descriptor that refuses all reading and
// writing, as the closed one did.
void hold_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) {
      open("/", O_PATH);
    }
  }
}

void prepare_process() {
  hold_standard_descriptors();
  // The parser and the search recurse thousands of calls deep, whatever `ulimit -s` says.
  constexpr rlim_t stack_bytes = rlim_t{100} << 20U;
  if (rlimit stack{}; getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < stack_bytes) {
    stack.rlim_cur = std::min(stack_bytes, stack.rlim_max);
    setrlimit(RLIMIT_STACK, &stack);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // a file past `ulimit -f` is an error like a full disk
  std::signal(SIGCHLD, SIG_DFL);  // if it is inherited as ignored, no worker can be waited for
}

}  // namespace
}  // namespace stabcert

int main(int count, char** words) {
  try {
    stabcert::prepare_process();
    return stabcert::run_command_line(count, words);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", stabcert::failure(error).diagnostic.c_str());
    return 1;
  }
}
