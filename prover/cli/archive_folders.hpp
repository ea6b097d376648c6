// Which files an archive reads and writes.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "prover/translate/translate.hpp"

namespace stabcert {

// The files of one format under a folder, by their sorted relative names. Hidden files are passed
// over, and links to folders are not followed. A subfolder that cannot be read is listed as if it
// were a problem, so that it is reported as a bad one.
std::vector<std::string> find_problems(const std::filesystem::path& folder, InputFormat format);

// No two problems get the same name.
std::string certificate_name(const std::string& problem);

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
