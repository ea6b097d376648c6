#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>

#include "common/ui/file.hpp"
#include "prover/driver/prove.hpp"

namespace stabcert::reading {

// The text of a file such as "clausal/chain.stab".
inline std::string example(const std::string& name) {
  return read_file(STABCERT_SOURCE_DIR "/schemas/" + name);
}

// The files in a folder of schemas/ or proofs/, sorted.
inline std::vector<std::string> files_in(const std::string& folder) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::directory_iterator(STABCERT_SOURCE_DIR "/" + folder)) {
    paths.push_back(entry.path().string());
  }
  std::ranges::sort(paths);
  REQUIRE(!paths.empty());
  return paths;
}

inline Certificate proved(const std::string& text, const Options& options = {}) {
  Outcome outcome = prove(read_schema(text), options);
  REQUIRE_MESSAGE(outcome.certificate, text);
  return *std::move(outcome.certificate);
}

inline bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

inline std::vector<std::string> split(std::string_view text, std::string_view separator) {
  std::vector<std::string> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find(separator), text.size());
    pieces.emplace_back(text.substr(0, end));
    text.remove_prefix(std::min(end + separator.size(), text.size()));
  }
  return pieces;
}

}  // namespace stabcert::reading
