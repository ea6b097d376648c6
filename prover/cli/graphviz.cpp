#include "prover/cli/graphviz.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>

namespace stabcert {
namespace {

struct Close {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Close>;

constexpr int not_found = 127;

void require(bool success) {
  if (!success) {
    throw std::system_error(errno, std::generic_category(), "cannot run dot");
  }
}

// Returns the wait status.
int run_dot(const File& input, const File& output, unsigned seconds) {
  const pid_t process = fork();
  require(process >= 0);
  if (process == 0) {
    dup2(fileno(input.get()), STDIN_FILENO);
    dup2(fileno(output.get()), STDOUT_FILENO);
    alarm(seconds);  // it outlives exec
    execlp("dot", "dot", "-Tsvg", nullptr);
    _exit(not_found);
  }
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) {
    kill(process, SIGKILL);
  }
  return status;
}

std::string contents(const File& file) {
  require(std::fseek(file.get(), 0, SEEK_SET) == 0);
  std::string text;
  std::array<char, BUFSIZ> buffer{};
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get())) {
    text.append(buffer.data(), count);
  }
  require(std::ferror(file.get()) == 0);
  return text;
}

}  // namespace

std::string render_svg(const std::string& graph, unsigned seconds) {
  const File input(std::tmpfile());
  const File output(std::tmpfile());
  require(input && output);
  require(std::fwrite(graph.data(), 1, graph.size(), input.get()) == graph.size());
  require(std::fseek(input.get(), 0, SEEK_SET) == 0);
  const int status = run_dot(input, output, seconds);
  if (status == 0) {
    return contents(output);
  }
  std::string cause = "dot failed";
  if (WIFEXITED(status) && WEXITSTATUS(status) == not_found) {
    cause = "an .svg picture needs the program dot, from Graphviz";
  } else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
    cause = "dot did not finish in " + std::to_string(seconds) + " s";
  }
  throw std::runtime_error(cause + "; a .dot file can be written without it");
}

}  // namespace stabcert
