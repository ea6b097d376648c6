#include "prover/cli/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

namespace stabcert {

StatusLine::StatusLine() : active_(isatty(STDERR_FILENO) != 0) {}

void StatusLine::show(const std::string& text) {
  if (!active_ || text == shown_) {
    return;
  }
  shown_ = text;
  // A line that wraps cannot be written over.
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  const std::string line = visible(first_characters(text, known ? size.ws_col - 1U : 79U));
  std::fprintf(stderr, "\r%s\x1b[K", line.c_str());
}

}  // namespace stabcert
