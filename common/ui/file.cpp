#include "common/ui/file.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "common/require.hpp"

namespace stabcert {
namespace {

std::string reason() {
  return "cannot read the file: " + std::generic_category().message(errno);
}

std::string read_stream(std::FILE* stream, std::size_t limit) {
  std::string bytes;
  const auto admit = [limit](std::size_t size) {
    require<LimitReached>(size <= limit, [limit] {
      return "the file is larger than the limit of " + std::to_string(limit) + " bytes";
    });
  };
  if (struct stat status{}; fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
    admit(static_cast<std::size_t>(status.st_size));
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 16384> block{};
  while (std::feof(stream) == 0 && std::ferror(stream) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream));
    admit(bytes.size());
  }
  require<Unreadable>(std::ferror(stream) == 0, reason);
  return bytes;
}

}  // namespace

std::string read_file(const std::string& path, std::size_t limit) {
  if (path == "-") {
    return read_stream(stdin, limit);
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  require<Unreadable>(file != nullptr, reason);
  return read_stream(file.get(), limit);
}

std::vector<std::string> arguments_of(std::span<char* const> words) {
  std::vector<std::string> arguments;
  for (; words.size() > 1; words = words.first(words.size() - 1)) {
    const std::string word = words.back();
    arguments.push_back(word.starts_with('[') && word.ends_with(']') ? "./" + word : word);
  }
  return arguments;
}

}  // namespace stabcert
