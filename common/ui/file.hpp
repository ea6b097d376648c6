#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

constexpr std::size_t max_file_bytes = std::size_t{1} << 30U;

// A file cannot be opened or read, so nothing is known of its contents.
class Unreadable : public Error {
 public:
  using Error::Error;
};

// The bytes of a file, or of standard input if the path is "-". Throws Unreadable or LimitReached,
// whose messages leave the path to the caller.
std::string read_file(const std::string& path, std::size_t limit = max_file_bytes);

// The arguments of a program, last first, as CLI11 wants them. It would read a path in square
// brackets as a list of others, so that gets a "./".
std::vector<std::string> arguments_of(std::span<char* const> words);

}  // namespace stabcert
