#pragma once

#include <optional>
#include <string>
#include <vector>

#include "checker/verify.hpp"

namespace stabcert {

// The values are the exit statuses.
enum class Status : std::uint8_t { verified = 0, rejected = 1, unknown = 2 };

struct Request {
  std::vector<std::string> paths;  // of certificates and folders
  std::optional<std::string> schema_path;
  Question question;
  bool json = false;
};

// Checks every certificate, and writes the verdicts to standard output.
Status check_files(Request request);

}  // namespace stabcert
