#include "prover/cli/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace stabcert {
namespace {

namespace fs = std::filesystem;

constexpr mode_t readable_and_writable = 0666;

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

// The regular file, present or not, that a rename has to replace; or empty if there is none.
fs::path replaceable(fs::path path) {
  std::error_code ignored;
  const fs::file_type type = fs::status(path, ignored).type();
  if (type != fs::file_type::regular && type != fs::file_type::not_found) {
    return {};
  }
  while (fs::is_symlink(path, ignored)) {
    // /dev/stdout and /dev/fd/3 lead here, and stand for a descriptor that somebody holds open.
    if (fs::canonical(folder_of(path)).string().starts_with("/proc/")) {
      return {};
    }
    path = folder_of(path) / fs::read_symlink(path);
  }
  return path;
}

// Calls `create` on hidden names beside `target` until one is not taken. Returns it, or else "".
std::string create_beside(const fs::path& target, const std::function<bool(const char*)>& create) {
  for (int attempt = 0;; ++attempt) {
    const std::string stem = ".stab-" + std::to_string(getpid()) + "-" + std::to_string(attempt);
    std::string name = folder_of(target) / (stem + ".tmp");
    if (create(name.c_str())) {
      return name;
    }
    if (errno != EEXIST) {
      return {};
    }
  }
}

// A new name survives a power cut only once its folder has reached the disk. Nothing can be done
// for a folder that may not be read, or on a file system that does not sync folders.
bool sync_folder(const fs::path& folder) {
  const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) {
    return errno == EACCES;
  }
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
  close(descriptor);
  return synced;
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), buffer_(std::size_t{1} << 14) {
  setp(buffer_.data(), buffer_.data() + buffer_.size());
  stream_.exceptions(std::ios::badbit);
  if (path_ == "-") {
    descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (target_ = replaceable(path_); target_.empty()) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    require(access(target_.c_str(), W_OK) == 0 || errno == ENOENT);
    open_temporary();
  }
  require(descriptor_ >= 0);
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
  if (!temporary_.empty()) {
    unlink(temporary_.c_str());
  }
}

// A file without a name leaves nothing behind if the process is killed. Not every file system has
// them, and naming one takes /proc.
void OutputFile::open_temporary() {
  if (access("/proc/self/fd", X_OK) == 0) {
    descriptor_ =
        open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, readable_and_writable);
  }
  if (descriptor_ < 0) {
    temporary_ = create_beside(target_, [&](const char* name) {
      descriptor_ = open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, readable_and_writable);
      return descriptor_ >= 0;
    });
  }
}

void OutputFile::commit() {
  stream_.flush();
  if (target_.empty()) {
    return;
  }
  if (struct stat old{}; stat(target_.c_str(), &old) == 0) {
    fchmod(descriptor_, old.st_mode & ACCESSPERMS);  // some file systems have no permissions
  }
  require(fsync(descriptor_) == 0);
  if (temporary_.empty()) {
    const std::string self = "/proc/self/fd/" + std::to_string(descriptor_);
    temporary_ = create_beside(target_, [&](const char* name) {
      return linkat(AT_FDCWD, self.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    });
    require(!temporary_.empty());
  }
  require(close(std::exchange(descriptor_, -1)) == 0);
  require(rename(temporary_.c_str(), target_.c_str()) == 0);
  temporary_.clear();
  require(sync_folder(folder_of(target_)));
}

int OutputFile::overflow(int character) {
  sync();
  return character == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(character));
}

int OutputFile::sync() {
  for (const char* next = pbase(); next < pptr();) {
    const ssize_t written = write(descriptor_, next, static_cast<std::size_t>(pptr() - next));
    require(written >= 0);  // EINTR too: it means Ctrl-C on a pipe that nobody reads
    next += written;
  }
  setp(pbase(), epptr());
  return 0;
}

void OutputFile::require(bool success) const {
  if (!success) {
    const int cause = errno;
    throw std::system_error(cause, std::generic_category(),
                            "cannot write " + (path_ == "-" ? "to standard output" : path_));
  }
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
  OutputFile file(path);
  write(file.stream());
  file.commit();
}

void make_folder(const fs::path& folder) {
  std::error_code problem;
  if (fs::is_directory(folder, problem)) {
    return;
  }
  if (folder.has_parent_path() && !fs::exists(folder.parent_path(), problem)) {
    make_folder(folder.parent_path());
  }
  if (fs::create_directory(folder, problem) && !sync_folder(folder_of(folder))) {
    problem.assign(errno, std::generic_category());
  }
  if (problem) {
    throw std::system_error(problem, "cannot write to the folder " + folder.string());
  }
}

}  // namespace stabcert
