#include "prover/cli/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>

#include "prover/base/markup.hpp"

namespace stabcert {

std::string_view first_characters(std::string_view text, std::size_t count) {
  for (std::size_t end = 0; end < text.size(); ++end) {
    if (starts_character(text[end]) && count-- == 0) {
      return text.substr(0, end);
    }
  }
  return text;
}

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
