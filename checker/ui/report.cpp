#include "checker/ui/report.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <iostream>
#include <nlohmann/json.hpp>
#include <utility>

#include "common/read_certificate.hpp"
#include "common/require.hpp"
#include "common/strict_json.hpp"
#include "common/ui/file.hpp"
#include "common/ui/warnings.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

constexpr std::array status_names = {"VERIFIED", "REJECTED", "UNKNOWN"};

// A line on the terminal that appears after a second, and is gone before the verdict.
class ProgressLine {
 public:
  explicit ProgressLine(const std::string& path)
      : name_(escaped(fs::path(path).filename().string())) {}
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
  std::vector<Warning> warnings;  // on the text of its schema
};

// Reading turns each CR of the schema into a line feed, so where the JSON may hold one, as an
// escape or in UTF-16, it is parsed again for the text as it was written.
std::vector<Warning> warnings_on(const Certificate& certificate, std::string_view bytes) {
  using namespace std::string_view_literals;
  const auto occurs = [&](std::string_view sign) { return bytes.find(sign) != bytes.npos; };
  return deceptive_characters(std::ranges::any_of(std::array{"\\r"sv, "\\u000"sv, "\0"sv}, occurs)
                                  ? parse_json(bytes).at("schema").get<std::string>()
                                  : certificate.schema.text);
}

Verdict verdict_on(const std::string& path, const Question& question) {
  try {
    ProgressLine progress(path);
    std::string bytes = read_file(path);
    const Certificate certificate = read_certificate(bytes);
    std::vector<Warning> warnings = warnings_on(certificate, std::exchange(bytes, {}));
    return {Status::verified,
            {},
            verify_certificate(certificate, question, std::ref(progress)),
            std::move(warnings)};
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

std::string place_in(const std::string& path, Place place) {
  return escaped(path) +
         (place.line > 0 ? ':' + std::to_string(place.line) + ':' + std::to_string(place.column)
                         : "");
}

// Few of them, lest they push the verdict off the screen.
void warn(const std::string& path, std::span<const Warning> warnings, std::string_view whose) {
  constexpr std::size_t most = 20;
  for (const auto& [place, message] : warnings.first(std::min(warnings.size(), most))) {
    std::cerr << place_in(path, place) << ": warning: " << whose << message << '\n';
  }
  if (warnings.size() > most) {
    std::cerr << escaped(path) << ": warning: and " << warnings.size() - most << " more\n";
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
  for (const auto& [place, message] : verdict.warnings) {
    line["warnings"].push_back(
        {{"line", place.line}, {"column", place.column}, {"message", message}});
  }
  std::cout << line.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) << '\n';
}

void print_text(const std::string& path, const Verdict& verdict) {
  const auto& [satisfiable, claim, counts] = verdict.answer;
  const std::string prefix = "c " + escaped(path) + ": ";
  if (counts) {
    std::cout << prefix << "checked " << counts->resolutions << " resolutions in " << counts->rules
              << " ground rules\n";
  }
  if (verdict.status == Status::verified) {
    std::cout << prefix << claim << '\n';
  } else if (verdict.status == Status::rejected) {
    std::cout << prefix << "rejected: " << escaped(verdict.reason) << '\n';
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
    warn(path, verdict.warnings, "in its schema, ");
    (json_ ? print_json : print_text)(path, verdict);
    std::cout.flush();
    if (verdict.status == Status::unknown) {
      std::cerr << place_in(path, place) << ": error: " << escaped(verdict.reason) << '\n';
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
      warn(*request.schema_path, deceptive_characters(*request.question.schema), "");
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
