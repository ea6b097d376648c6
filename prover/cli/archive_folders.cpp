#include "prover/cli/archive_folders.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>

#include "prover/cli/output_file.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;

std::error_code collect(const fs::path& root, const fs::path& folder, InputFormat format,
                        std::vector<std::string>& names) {
  std::error_code problem;
  for (const fs::directory_entry& entry : fs::directory_iterator(root / folder, problem)) {
    const fs::path name = folder / entry.path().filename();
    if (name.filename().string().starts_with('.')) {
      continue;
    }
    if (entry.is_symlink() || !entry.is_directory()) {
      if (format == InputFormat::stab ? name.extension() == ".stab"
                                      : format_of_file(name.native()) == format) {
        names.push_back(name);
      }
    } else if (collect(root, name, format, names)) {
      names.push_back(name);
    }
  }
  return problem;
}

}  // namespace

std::vector<std::string> find_problems(const fs::path& folder, InputFormat format) {
  std::vector<std::string> names;
  if (const std::error_code problem = collect(folder, {}, format, names)) {
    throw std::system_error(problem, "cannot read the folder " + folder.string());
  }
  if (names.empty()) {
    constexpr std::array extensions{".stab", ".ltl, .ltlf or .pltl", ".smt2"};
    throw std::runtime_error(std::string("there is no ") + extensions.at(number(format)) +
                             " file under " + folder.string() + "; --from names another format");
  }
  std::ranges::sort(names);
  return names;
}

std::string certificate_name(const std::string& problem) {
  fs::path path = problem;
  // index.json is taken, and a.ltl may lie beside a.pltl and a.stab. These keep their extension.
  if (path.filename().string().starts_with("index.") || path.extension() != ".stab") {
    return problem + ".json";
  }
  return path.replace_extension(".json");
}

FolderLock::FolderLock(const fs::path& folder) {
  make_folder(folder);
  descriptor_ = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw std::system_error(errno, std::generic_category(),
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
