// Which files an archive reads and writes.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace stabcert {

// The .stab files under a folder, by their sorted relative names. Hidden files are passed over, and
// links to folders are not followed. A subfolder that cannot be read is listed as if it were a
// schema, so that it is reported as a bad one.
std::vector<std::string> find_schemas(const std::filesystem::path& folder);

std::string certificate_name(const std::string& schema);

// Makes a folder if it is missing, and keeps other runs out of it for as long as it lives.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int descriptor_;
};

}  // namespace stabcert
