#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace stabcert::testing {

// The number in an environment variable, by which a seeded test is made longer or started
// elsewhere.
inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

}  // namespace stabcert::testing
