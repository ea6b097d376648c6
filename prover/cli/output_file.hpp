// A file that appears whole or not at all.
#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <vector>

namespace stabcert {

// Writes to a temporary file, which commit() renames. A symbolic link is followed, and a file that
// is replaced keeps its permissions. Standard output ("-"), a device or a pipe cannot be replaced,
// and is written as it is. Every failure, also one of stream(), throws std::system_error.
class OutputFile : private std::streambuf {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() override;

  std::ostream& stream() { return stream_; }

  // Returns once the file would survive a power cut. Where files belong together, flush the stream
  // of each before committing any.
  void commit();

 private:
  int overflow(int character) override;
  int sync() override;
  void open_temporary();
  void require(bool success) const;

  std::string path_;
  std::filesystem::path target_;  // empty if the output is written in place
  std::string temporary_;         // empty while the temporary file has no name
  int descriptor_ = -1;
  std::vector<char> buffer_;
  std::ostream stream_{this};
};

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);

// Makes a folder and those above it, if they are missing, so that they survive a power cut too.
void make_folder(const std::filesystem::path& folder);

}  // namespace stabcert
