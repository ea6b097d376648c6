#include <algorithm>
#include <cstdio>
#include <iomanip>
#include <thread>

#include "checker/check.hpp"
#include "common/read_certificate.hpp"
#include "prover/base/markup.hpp"
#include "prover/cli/answer.hpp"
#include "prover/cli/archive_folders.hpp"
#include "prover/cli/archive_index.hpp"
#include "prover/cli/input.hpp"
#include "prover/cli/jobs.hpp"
#include "prover/cli/output_file.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::steady_clock;

// Checks a certificate as stab-check would, from its bytes. Throws Error unless it is about this
// problem and, if it is a refutation, of this construction.
Report verify(std::string bytes, const Problem& problem, Construction construction) {
  const Certificate certificate = read_certificate(bytes);
  const auto* refutation = std::get_if<Refutation>(&certificate.evidence);
  if (certificate.schema.text != problem.translation.schema ||
      (refutation != nullptr && refutation->construction != construction)) {
    throw Error("the certificate is not the one that was asked for");
  }
  if (refutation != nullptr) {
    check_all(certificate.schema, *refutation);
  } else {
    check_model(certificate.schema, std::get<Model>(certificate.evidence));
  }
  Report report = report_on(problem);
  add_verdict(report, problem, certificate);
  report.certificate = std::move(bytes);
  return report;
}

// The certificate itself says whether it is up to date, so a lost index costs no proof.
std::optional<Report> reuse(const fs::path& path, const Problem& problem,
                            Construction construction) {
  if (!fs::is_regular_file(path)) {
    return std::nullopt;
  }
  try {
    Report report = verify(read_input(path), problem, construction);
    report.up_to_date = true;
    return report;
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

Report certify(Problem& problem, const fs::path& target, const ArchiveOptions& options,
               const Watch& watch) {
  const Construction construction = construction_of(options.search);
  if (auto kept = options.force ? std::nullopt : reuse(target, problem, construction)) {
    return std::move(*kept);
  }
  Report report = answer(problem, options.search, watch, {.certificate = true});
  if (report.certificate.empty()) {
    return report;
  }
  Report verified = verify(std::move(report.certificate), problem, construction);
  verified.remarks = std::move(report.remarks);
  return verified;
}

// Empty if there are none.
std::string lemmas_beside(fs::path schema) {
  std::error_code as_if_missing;
  const bool is_schema = schema.extension() == ".stab";
  schema.replace_extension(".lemmas");
  return is_schema && fs::is_regular_file(schema, as_if_missing) ? schema : "";
}

void store(const fs::path& path, const std::string& bytes) {
  make_folder(path.parent_path());
  write_file(path, [&](std::ostream& out) { out << bytes; });
}

struct Archived {
  Fingerprint schema;
  Fingerprint certificate;
  Report report;
};

std::string remark(const Report& report) {
  std::string text;
  for (const auto& [name, value] : report.parameters) {
    text += (text.empty() ? "" : " ") + name + "=" + std::to_string(value);
  }
  if (report.up_to_date) {
    text += text.empty() ? "up to date" : ", up to date";
  }
  return visible(report.reasons.empty() ? text : report.reasons.front());
}

void write_table(std::ostream& out, const std::vector<Archived>& entries) {
  std::size_t width = 0;
  for (const Archived& entry : entries) {
    width = std::max(width, entry.schema.name.size());
  }
  const auto row = [&](const std::string& name, std::string_view result, const auto& bytes,
                       const auto& seconds, const std::string& rest) {
    out << std::left << std::setw(static_cast<int>(width) + 2) << name << std::setw(14) << result
        << std::right << std::setw(10) << bytes << std::setw(9) << seconds
        << (rest.empty() ? "" : "  ") << rest << '\n';
  };
  out << std::fixed << std::setprecision(3);
  row("schema", "result", "bytes", "seconds", "");
  std::map<Result, std::size_t> counts;
  std::size_t kept = 0;
  for (const auto& [schema, certificate, report] : entries) {
    row(visible(schema.name), name_of(report.result), certificate.bytes, report.seconds,
        remark(report));
    ++counts[report.result];
    kept += report.up_to_date ? 1 : 0;
  }
  out << entries.size() << " in all: " << counts[Result::unsatisfiable] << " unsatisfiable, "
      << counts[Result::satisfiable] << " satisfiable, " << counts[Result::unknown] << " unknown, "
      << counts[Result::error] << " with an error; " << kept << " up to date\n";
}

class Archive {
 public:
  explicit Archive(const ArchiveOptions& options)
      : options_(options),
        format_(chosen_format(options.from, "")),
        names_(find_problems(options.problems, format_)),
        lock_(options.proofs),
        index_(options.proofs, names_, options.from),
        entries_(names_.size()) {}

  int run() {
    const unsigned width = options_.jobs != 0 ? options_.jobs : std::thread::hardware_concurrency();
    run_jobs(
        names_.size(), [&](std::size_t position) { return job(position); }, options_.search,
        std::max(width, 1U));
    const std::optional<Report> problem = save_index();
    write_file("-", [&](std::ostream& out) { write_results(out); });
    if (problem || was_interrupted()) {
      throw std::runtime_error(problem ? problem->reasons.front()
                                       : "interrupted; the same command goes on from here");
    }
    const auto failed = [](const Archived& entry) { return entry.report.result == Result::error; };
    return std::ranges::any_of(entries_, failed) ? 1 : 0;
  }

 private:
  [[nodiscard]] fs::path source(const std::string& name) const {
    return fs::path(options_.problems) / name;
  }

  [[nodiscard]] fs::path target(const std::string& name) const {
    return fs::path(options_.proofs) / certificate_name(name);
  }

  // The file is read here, once, so that the bytes that are proved are those that are hashed.
  Job job(std::size_t position) {
    const std::string& name = names_[position];
    Archived& entry = entries_[position];
    entry.schema.name = name;
    const auto done = [this, &entry](Report report) { finish(entry, std::move(report)); };
    try {
      if (std::error_code reported_below; fs::is_other(source(name), reported_below)) {
        throw Diagnostic(source(name), "", Error("this is not a regular file"));
      }
      std::string bytes = read_input(source(name));
      entry.schema = fingerprint(name, bytes);
      const auto work = [this, &name, bytes = std::move(bytes)](const Watch& watch) {
        Report report;
        with_problem(source(name), bytes, format_, [&](Problem& problem) {
          problem.lemmas = lemmas_beside(source(name));
          report = certify(problem, target(name), options_, watch);
          if (format_ != InputFormat::stab) {
            report.translation = std::move(problem.translation.schema);
          }
        });
        return report;
      };
      return {name, work, done};
    } catch (const Diagnostic& error) {
      return {name, [report = failure(error)](const Watch&) { return report; }, done};
    }
  }

  void finish(Archived& entry, Report report) {
    const std::string bytes = std::exchange(report.certificate, {});
    try {
      if (!bytes.empty()) {
        if (!report.up_to_date) {
          store(target(entry.schema.name), bytes);
        }
        entry.certificate = fingerprint(certificate_name(entry.schema.name), bytes);
      }
    } catch (const std::system_error& error) {
      report = failure(error);
    }
    if (report.result == Result::error) {
      std::fprintf(stderr, "%s\n", report.diagnostic.c_str());
    }
    if (report.result != Result::unknown || !was_interrupted()) {
      index_.set(report, options_.search.construction, entry.schema, entry.certificate);
    }
    std::string().swap(report.translation);  // an archive of thousands could not hold them all
    entry.report = std::move(report);
    if (Clock::now() >= next_save_) {
      save_index();  // if it fails now, the last attempt reports it
      next_save_ = Clock::now() + std::chrono::seconds(1);
    }
  }

  std::optional<Report> save_index() {
    try {
      index_.save();
      return std::nullopt;
    } catch (const std::system_error& error) {
      return failure(error);
    }
  }

  void write_results(std::ostream& out) const {
    if (!options_.json) {
      write_table(out, entries_);
      return;
    }
    for (const auto& [schema, certificate, report] : entries_) {
      out << as_json(report, source(schema.name),
                     certificate.name.empty() ? "" : target(schema.name).string());
    }
  }

  const ArchiveOptions& options_;
  InputFormat format_;
  std::vector<std::string> names_;
  FolderLock lock_;
  ArchiveIndex index_;
  std::vector<Archived> entries_;
  Clock::time_point next_save_;
};

}  // namespace

int run_archive(const ArchiveOptions& options) {
  return Archive(options).run();
}

}  // namespace stabcert
