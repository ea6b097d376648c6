#include "prover/cli/archive_folders.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace stabcert {
namespace {

namespace fs = std::filesystem;

std::error_code collect(const fs::path& root, const fs::path& folder,
                        std::vector<std::string>& names) {
  std::error_code problem;
  for (const fs::directory_entry& entry : fs::directory_iterator(root / folder, problem)) {
    const fs::path name = folder / entry.path().filename();
    if (name.filename().string().starts_with('.')) {
      continue;
    }
    if (entry.is_symlink() || !entry.is_directory()) {
      if (name.extension() == ".stab") {
        names.push_back(name);
      }
    } else if (collect(root, name, names)) {
      names.push_back(name);
    }
  }
  return problem;
}

}  // namespace

std::vector<std::string> find_schemas(const fs::path& folder) {
  std::vector<std::string> names;
  if (const std::error_code problem = collect(folder, {}, names)) {
    throw std::system_error(problem, "cannot read the folder " + folder.string());
  }
  if (names.empty()) {
    throw std::runtime_error("there is no .stab file under " + folder.string());
  }
  std::ranges::sort(names);
  return names;
}

std::string certificate_name(const std::string& schema) {
  fs::path path = schema;
  // index.json is taken. Every name with this start keeps its extension, so no two meet.
  if (path.filename().string().starts_with("index.")) {
    return schema + ".json";
  }
  return path.replace_extension(".json");
}

FolderLock::FolderLock(const fs::path& folder) {
  std::error_code problem;
  fs::create_directories(folder, problem);
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw std::system_error(problem ? problem.value() : errno, std::generic_category(),
                            "cannot write to the folder " + folder.string());
  }
  // On a file system without locks, every file is still replaced whole.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    std::fprintf(stderr, "stab: waiting for another run that writes to %s\n", folder.c_str());
    flock(descriptor_, LOCK_EX);
  }
}

FolderLock::~FolderLock() {
  close(descriptor_);
}

}  // namespace stabcert
