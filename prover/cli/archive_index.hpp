// The file index.json of an archive.
#pragma once

#include <filesystem>
#include <map>

#include "prover/cli/report.hpp"

namespace stabcert {

// A file, named relative to its folder.
struct Fingerprint {
  std::string name;
  std::size_t bytes = 0;
  std::string sha256;  // empty if the file is missing or could not be read
};

Fingerprint fingerprint(std::string name, std::string_view bytes);

class ArchiveIndex {
 public:
  // Until they are set anew, these problems keep the entries that the file has for them. So do all
  // problems of another format than `from`, which this run does not look at.
  ArchiveIndex(const std::filesystem::path& folder, const std::vector<std::string>& problems,
               std::string from);

  void set(const Report& report, const std::string& construction, const Fingerprint& problem,
           const Fingerprint& certificate);

  // Leaves the file alone if nothing has changed.
  void save();

 private:
  std::string path_;
  std::string from_;
  std::string saved_;
  std::map<std::string, std::string> entries_;  // a line of JSON for each schema
};

}  // namespace stabcert
