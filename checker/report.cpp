#include "checker/report.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>

#include "common/file.hpp"
#include "common/require.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

constexpr std::array status_names = {"VERIFIED", "REJECTED", "UNKNOWN"};

// So that no file name or quoted text can pass for a line of our own.
std::string one_line(std::string text) {
  std::ranges::replace_if(text, [](unsigned char byte) { return byte < ' '; }, '?');
  for (const std::string_view line_end : {"\u0085", "\u2028", "\u2029"}) {
    for (std::size_t at = 0; (at = text.find(line_end, at)) != std::string::npos;) {
      text.replace(at, line_end.size(), line_end.size(), '?');
    }
  }
  return text;
}

// A line on the terminal that appears after a second, and is gone before the verdict.
class ProgressLine {
 public:
  explicit ProgressLine(const std::string& path) : name_(one_line(fs::path(path).filename())) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { std::cerr << (shown_ ? "\r\033[K" : ""); }

  void operator()(Integer value, double done) {
    if (isatty(STDERR_FILENO) != 0 && Clock::now() >= next_) {
      std::cerr << "\r\033[Kc " << name_ << ": unfolding at " << value;
      std::cerr << (done > 0 ? ", " + std::to_string(static_cast<int>(100 * done)) + '%' : "");
      next_ = Clock::now() + std::chrono::milliseconds(200);
      shown_ = true;
    }
  }

 private:
  std::string name_;
  Clock::time_point next_ = Clock::now() + std::chrono::seconds(1);
  bool shown_ = false;
};

struct Verdict {
  Status status = Status::unknown;
  std::string reason;  // unless it is verified
  Answer answer;
};

Verdict verdict_on(const std::string& path, const Question& question) {
  try {
    ProgressLine progress(path);
    return {Status::verified, {}, verify(read_file(path), question, std::ref(progress))};
  } catch (const LimitReached& error) {
    return {Status::unknown, error.what(), {}};
  } catch (const Unreadable& error) {
    return {Status::unknown, error.what(), {}};
  } catch (const Misuse& error) {
    return {Status::unknown, error.what(), {}};
  } catch (const Error& error) {
    return {Status::rejected, error.what(), {}};
  }
}

void print_json(const std::string& path, const Verdict& verdict) {
  const auto& [satisfiable, claim, counts] = verdict.answer;
  constexpr std::array names = {"verified", "rejected", "unknown"};
  nlohmann::ordered_json line = {{"file", path}, {"status", names.at(number(verdict.status))}};
  if (verdict.status == Status::verified) {
    line["result"] = satisfiable ? "satisfiable" : "unsatisfiable";
    line["claim"] = claim;
  } else {
    line["reason"] = verdict.reason;
  }
  if (counts) {
    line["rules"] = counts->rules;
    line["resolutions"] = counts->resolutions;
  }
  std::cout << line.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
}

void print_text(const std::string& path, const Verdict& verdict) {
  const auto& [satisfiable, claim, counts] = verdict.answer;
  const std::string prefix = "c " + one_line(path) + ": ";
  if (counts) {
    std::cout << prefix << "checked " << counts->resolutions << " resolutions in " << counts->rules
              << " ground rules\n";
  }
  if (verdict.status == Status::verified) {
    std::cout << prefix << claim << '\n';
  } else if (verdict.status == Status::rejected) {
    std::cout << prefix << "rejected: " << one_line(verdict.reason) << '\n';
  }
}

// The .json files in a folder and below it, but for the index that `stab archive` keeps there.
std::vector<std::string> certificates_in(const fs::path& folder) {
  std::vector<std::string> paths;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    const fs::path& path = entry.path();
    if (path.extension() == ".json" && !entry.is_directory() && path != folder / "index.json") {
      require(!entry.is_other(), [&] { return path.string() + " is no ordinary file"; });
      paths.push_back(path);
    }
  }
  require(!paths.empty(), "the folder holds no certificate");
  std::ranges::sort(paths);
  return paths;
}

class Report {
 public:
  explicit Report(bool json) : json_(json) {}

  void add(const std::string& path, const Verdict& verdict, Place place = {}) {
    ++counts_.at(number(verdict.status));
    (json_ ? print_json : print_text)(path, verdict);
    std::cout.flush();
    if (verdict.status == Status::unknown) {
      const std::string at = ':' + std::to_string(place.line) + ':' + std::to_string(place.column);
      std::cerr << one_line(path + (place.line > 0 ? at : "") + ": error: " + verdict.reason)
                << '\n';
    }
  }

  // One verdict for all: a rejection outweighs a doubt.
  [[nodiscard]] Status finish() const {
    const auto [verified, rejected, unknown] = counts_;
    Status status = verified > 0 && unknown == 0 ? Status::verified : Status::unknown;
    status = rejected > 0 ? Status::rejected : status;
    if (!json_) {
      if (verified + rejected + unknown > 1) {
        std::cout << "c " << verified << " verified, " << rejected << " rejected, " << unknown
                  << " not checked\n";
      }
      std::cout << "s " << status_names.at(number(status)) << '\n';
    }
    return status;
  }

 private:
  bool json_;
  std::array<std::size_t, 3> counts_{};  // by status
};

void check_path(const std::string& path, const Question& question, Report& report) {
  std::vector<std::string> files = {path};
  try {
    if (std::error_code ignored; path != "-" && fs::is_directory(path, ignored)) {
      files = certificates_in(path);
    }
  } catch (const std::runtime_error& error) {
    report.add(path, {Status::unknown, error.what(), {}});
    return;
  }
  for (const std::string& file : files) {
    report.add(file, verdict_on(file, question));
  }
}

}  // namespace

Status check_files(Request request) {
  Report report(request.json);
  if (request.schema_path) {
    try {
      request.question.schema = read_file(*request.schema_path);
      read_schema(*request.question.schema);  // a mistake there is not the certificate's
    } catch (const Error& error) {
      report.add(*request.schema_path, {Status::unknown, error.what(), {}}, error.place());
      return report.finish();
    }
  }
  for (const std::string& path : request.paths) {
    check_path(path, request.question, report);
  }
  return report.finish();
}

}  // namespace stabcert
