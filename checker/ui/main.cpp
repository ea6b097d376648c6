#include <CLI/CLI.hpp>
#include <charconv>
#include <cstdio>
#include <cstdlib>
#include <iostream>
#include <new>

#include "checker/ui/report.hpp"
#include "common/require.hpp"
#include "common/ui/file.hpp"

namespace stabcert {
namespace {

constexpr int no_verdict = static_cast<int>(Status::unknown);

// CLI11's own conversion would read 010 as octal.
Integer read_value(std::string_view text) {
  Integer value = -1;
  const auto [end, failure] = std::from_chars(text.begin(), text.end(), value);
  require<Misuse>(failure == std::errc() && end == text.end() && value >= 0,
                  [&] { return quote(text) + " is not a number from 0 to 2^63 - 1"; });
  return value;
}

Range read_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  const Integer low = read_value(text.substr(0, dots));
  const Integer high = dots == std::string_view::npos ? low : read_value(text.substr(dots + 2));
  require<Misuse>(low <= high, [&] { return "the range " + quote(text) + " is empty"; });
  return {low, high};
}

void read_setting(const std::string& text, Question& question) {
  const std::size_t sign = text.find('=');
  require<Misuse>(sign != std::string::npos, "--set takes NAME=VALUE, as in --set m=3");
  const std::string name = text.substr(0, sign);
  const bool is_new = question.set.emplace(name, read_value(text.substr(sign + 1))).second;
  require<Misuse>(is_new, [&] { return "--set gives two values to " + quote(name); });
}

int run(int argc, char** argv) {
  Request request;
  Question& question = request.question;
  CLI::App app("Verifies certificates about schemata of formulas.", "stab-check");
  app.add_option("certificate", request.paths,
                 "Certificates, folders of them, or - for standard input")
      ->required()
      ->type_name("PATH");
  app.add_flag("--all", question.all, "Verify the induction, for every n at once (the default)");
  app.add_option("--n", "Unfold for these n, and verify every ground step")
      ->type_name("N|LOW..HIGH")
      ->each([&](const std::string& text) { question.n = read_range(text); });
  app.add_option("--set", "The value of another parameter, for --n")
      ->type_name("NAME=VALUE")
      ->take_all()
      ->each([&](const std::string& text) { read_setting(text, question); });
  app.add_option("--schema", "Also require that the certificate is about this file")
      ->type_name("FILE")
      ->each([&](const std::string& path) { request.schema_path = path; });
  app.add_option("--expect", "Also require that the certificate has this result")
      ->type_name("satisfiable|unsatisfiable")
      ->each([&](const std::string& result) {
        require<Misuse>(result == "satisfiable" || result == "unsatisfiable", [&] {
          return "--expect takes satisfiable or unsatisfiable, not " + quote(result);
        });
        question.satisfiable = result == "satisfiable";
      });
  app.add_flag("--json", request.json, "Print one JSON object a line for each certificate");
  app.set_version_flag("--version", "stab-check " STABCERT_VERSION);
  app.footer("Exit status: 0 verified, 1 rejected, 2 wrong usage, an unreadable file or a limit.");
  try {
    app.parse(arguments_of({argv, argv + argc}));
  } catch (const CLI::Success& help) {
    return app.exit(help);
  }
  return static_cast<int>(check_files(std::move(request)));
}

// Leaves at once: even unwinding a JSON document needs memory.
void out_of_memory() {
  static_cast<void>(std::fputs("stab-check: error: the limit on memory is reached\n", stderr));
  std::_Exit(no_verdict);
}

}  // namespace
}  // namespace stabcert

int main(int argc, char** argv) {
  std::set_new_handler(stabcert::out_of_memory);
  try {
    const int status = stabcert::run(argc, argv);
    stabcert::require(std::cout.flush().good(), "cannot write to standard output");
    return status;
  } catch (const std::exception& error) {
    std::cerr << "stab-check: error: " << stabcert::escaped(error.what()) << '\n';
    return stabcert::no_verdict;
  }
}
