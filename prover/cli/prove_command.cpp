#include <algorithm>
#include <cstdio>
#include <set>

#include "prover/base/markup.hpp"
#include "prover/cli/answer.hpp"
#include "prover/cli/graphviz.hpp"
#include "prover/cli/input.hpp"
#include "prover/cli/jobs.hpp"
#include "prover/cli/output_file.hpp"

namespace stabcert {
namespace {

void check_usage(const ProveOptions& options) {
  if (options.files.size() > 1 && !(options.output.empty() && options.tableau.empty())) {
    throw std::runtime_error("-o and --tableau take one schema; stab archive proves a folder");
  }
  if (options.files.size() > 1 && !options.lemmas.empty()) {
    throw std::runtime_error(
        "--lemmas takes one schema; stab archive finds X.lemmas beside X.stab");
  }
  if (std::ranges::count(options.files, "-") + (options.lemmas == "-" ? 1 : 0) > 1) {
    throw std::runtime_error("standard input can be read only once");
  }
  const std::string& picture = options.tableau;
  if (!picture.empty() && picture != "-" && !picture.ends_with(".dot") &&
      !picture.ends_with(".svg")) {
    throw std::runtime_error("--tableau takes a name that ends in .dot or .svg, but got " +
                             picture);
  }
}

// Opened before the search, so that a wrong path is reported before the time is spent.
class Outputs {
 public:
  explicit Outputs(const ProveOptions& options) : options_(options) {
    if (!options.output.empty()) {
      certificate_.emplace(options.output);
    }
    if (!options.tableau.empty()) {
      picture_.emplace(options.tableau);
    }
  }

  // The certificate comes first: it is kept even if the picture fails.
  void save(const Report& report) {
    constexpr unsigned layout_seconds = 60;
    if (!report.certificate.empty()) {
      certificate_->stream() << report.certificate;
      certificate_->commit();
    }
    if (!report.picture.empty()) {
      const bool svg = options_.tableau.ends_with(".svg");
      picture_->stream() << (svg ? render_svg(report.picture, layout_seconds) : report.picture);
      picture_->commit();
    }
    certificate_.reset();  // no destructor runs after a search that was cut off
    picture_.reset();
  }

 private:
  const ProveOptions& options_;
  std::optional<OutputFile> certificate_;
  std::optional<OutputFile> picture_;
};

void print(const Report& report, const std::string& path, const ProveOptions& options) {
  if (report.result == Result::error) {
    std::fprintf(stderr, "%s\n", report.diagnostic.c_str());
  }
  const std::string heading = options.files.size() > 1 ? "c file: " + visible(path) + "\n" : "";
  const std::string text =
      options.json ? as_json(report, path, report.certificate.empty() ? "" : options.output)
                   : heading + as_text(report);
  print_result_lines(text, options.output == "-" || options.tableau == "-");
}

int status_of_all(const std::set<Result>& results) {
  if (results.contains(Result::error)) {
    return 1;
  }
  return results.size() == 1 ? status_of(*results.begin()) : 0;
}

}  // namespace

int run_prove(const ProveOptions& options) {
  check_usage(options);
  Outputs outputs(options);
  const Wanted wanted{!options.output.empty(), options.stats, !options.tableau.empty()};
  std::set<Result> results;
  const auto job = [&](std::size_t position) -> Job {
    const std::string& path = options.files[position];
    const auto work = [&](const Watch& watch) {
      Report report;
      with_problem(path, options.from, [&](Problem& problem) {
        problem.lemmas = options.lemmas;
        report = answer(problem, options.search, watch, wanted);
      });
      return report;
    };
    const auto done = [&](Report report) {
      try {
        outputs.save(report);
      } catch (const std::exception& error) {
        report = failure(error);
      }
      print(report, path, options);
      results.insert(report.result);
    };
    return {path, work, done};
  };
  if (options.files.size() == 1) {
    run_last_job(job(0), options.search);
  } else {
    run_jobs(options.files.size(), job, options.search, 1);
  }
  return status_of_all(results);
}

}  // namespace stabcert
