#include <sys/resource.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <csignal>
#include <filesystem>

#include "common/file.hpp"
#include "prover/base/markup.hpp"
#include "prover/cli/commands.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/cli/report.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;

// CLI11 would read 010 as eight, and let a number that is too large wrap or saturate.
template <typename Number, typename Target>
CLI::Option* add_number(CLI::App& command, const std::string& name, Target& target, Number least,
                        Number most, const std::string& help) {
  const auto read = [&target, name, least, most](const std::string& text) {
    Number value{};
    const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (problem == std::errc() && stop == text.data() + text.size() && value >= least &&
        value <= most) {
      target = value;
      return;
    }
    std::ostringstream message;
    message << name << " takes a number from " << least << " to " << most << ", but got " << text;
    throw CLI::ValidationError(message.str());
  };
  return command.add_option_function<std::string>(name, read, help)->type_name("NUMBER");
}

CLI::Option* add_choice(CLI::App& command, const std::string& name, std::string& target,
                        const std::vector<std::string>& choices, const std::string& help) {
  return command
      .add_option(name, target, target.empty() ? help : help + " (default: " + target + ")")
      ->type_name(join(choices, "|"))
      ->check(CLI::IsMember(choices).description(""));
}

CLI::Option* add_path(CLI::App& command, const std::string& name, std::string& target,
                      const std::string& help) {
  return command.add_option(name, target, help)
      ->type_name("PATH")
      ->check([](const std::string& path) { return path.empty() ? "the name is empty" : ""; });
}

void add_output(CLI::App& command, std::string& output) {
  add_path(command, "-o,--output", output, "Where to write; standard output by default");
}

void add_instance(CLI::App& command, InstanceOptions& instance, const std::string& help) {
  add_number<Integer>(command, "--n", instance.n, 0, INT64_MAX, help);
  command.add_option("--set", instance.settings, "The value of another parameter, as in m=3")
      ->type_name("NAME=NUMBER")
      ->allow_extra_args(false);
}

void add_search(CLI::App& command, SearchOptions& search) {
  add_choice(command, "--construction", search.construction, {"lemma", "general", "global"},
             "One clause for each layer; nu and mu; gamma");
  add_choice(command, "--strategy", search.strategy, {"learn", "stab", "dpll"},
             "Generalised layers; the papers' rules; with case splits on atoms");
  add_number<double>(command, "--timeout", search.seconds, 0, 1e9, "Seconds for each schema");
  add_number<std::size_t>(command, "--memory", search.megabytes, 1, std::size_t{1} << 30U,
                          "Megabytes for each schema");
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  if (fs::exists(a, ignored)) {
    return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
  }
  const fs::path whole = fs::weakly_canonical(fs::absolute(a), ignored);
  return !whole.empty() && whole == fs::weakly_canonical(fs::absolute(b), ignored);
}

// An empty name is an output that is not wanted.
void keep_apart(const std::string& input, const std::string& output,
                const std::string& other = "") {
  std::error_code ignored;
  for (const std::string& path : {output, other}) {
    if (!path.empty() && path != "-" && fs::is_regular_file(path, ignored) &&
        same_file(path, input == "-" ? "/dev/stdin" : input)) {
      throw std::runtime_error(path + " is the input, and would be overwritten");
    }
  }
  if (!output.empty() && !other.empty() && same_file(output, other)) {
    throw std::runtime_error("two outputs would go to " +
                             (other == "-" ? "standard output" : other));
  }
}

struct Program {
  CLI::App app{"Proves schemata of formulas, with certificates that stab-check verifies.", "stab"};
  bool knows_command = false;
  int status = 0;

  // Its options are only set up if it is chosen, which shortens the start.
  template <typename Options>
  void add(const std::string& name, const std::string& help, void (*declare)(CLI::App&, Options&),
           int (*run)(const Options&), std::string_view chosen) {
    CLI::App& command = *app.add_subcommand(name, help);
    if (name == chosen) {
      const auto options = std::make_shared<Options>();
      knows_command = true;
      declare(command, *options);
      command.callback([this, options, run] { status = run(*options); });
    }
  }
};

void declare_prove(CLI::App& command, ProveOptions& options) {
  command.add_option("FILE", options.schemas, "The schemata; - is standard input")
      ->type_name("PATH")
      ->required();
  add_path(command, "-o,--output", options.output, "Where to write the certificate");
  add_search(command, options.search);
  command.add_flag("--stats", options.stats, "Rule applications, leaves, depth and lemmas");
  add_path(command, "--tableau", options.tableau, "Draw the tableau in a .dot or .svg file");
  command.add_flag("--json", options.json, "One JSON object a line for each schema");
  command.footer("Exit status: 20 unsatisfiable, 10 satisfiable, 0 unknown, 1 error.");
  command.parse_complete_callback(
      [&] { keep_apart(options.schemas.front(), options.output, options.tableau); });
}

void declare_show(CLI::App& command, ShowOptions& options) {
  add_path(command, "CERTIFICATE", options.certificate, "- is standard input")->required();
  add_instance(command, options.instance, "List the refutation of this instance");
  add_choice(command, "--format", options.format, {"text", "latex", "html"}, "The notation");
  command.add_flag("--names", options.names, "Keep every step on the names of subformulas");
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.certificate, options.output); });
}

void declare_export(CLI::App& command, ExportOptions& options) {
  add_path(command, "CERTIFICATE", options.certificate, "- is standard input")->required();
  add_instance(command, options.instance, "The instance");
  add_choice(command, "--to", options.format, {"lrat", "drup", "tracecheck", "tstp"}, "The format")
      ->required();
  add_output(command, options.output);
  add_path(command, "--cnf", options.cnf, "Where to write the clauses that are refuted, as DIMACS");
  command.add_flag("--names", options.names, "In drup and tstp, keep the names of subformulas");
  command.parse_complete_callback(
      [&] { keep_apart(options.certificate, options.output, options.cnf); });
}

void declare_expand(CLI::App& command, ExpandOptions& options) {
  add_path(command, "FILE", options.schema, "The schema; - is standard input")->required();
  add_instance(command, options.instance, "The instance");
  add_choice(command, "--to", options.format, {"dimacs", "tptp", "smtlib", "mona", "aiger"},
             "The format; mona and aiger are about every n");
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.schema, options.output); });
}

void declare_reduce(CLI::App& command, ReduceOptions& options) {
  add_path(command, "FILE", options.schema, "The schema; - is standard input")->required();
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.schema, options.output); });
}

void declare_archive(CLI::App& command, ArchiveOptions& options) {
  add_path(command, "SCHEMA_DIR", options.schemas, "Searched for .stab files")->required();
  add_path(command, "-o,--output", options.proofs, "The folder of certificates")->required();
  add_number<unsigned>(command, "-j,--jobs", options.jobs, 1, 512,
                       "Schemata at a time; one for each processor by default");
  options.search.seconds = 60;
  add_search(command, options.search);
  command.add_flag("--force", options.force, "Prove again what is up to date");
  command.add_flag("--json", options.json, "One JSON object a line in place of the table");
  command.footer("The default time limit is 60 s. Exit status: 1 after an error, or else 0.");
}

int run(int count, char** words) {
  Program program;
  CLI::App& app = program.app;
  const std::string_view chosen = count > 1 ? words[1] : "";
  program.add("prove", "Decide a schema and write its certificate", declare_prove, run_prove,
              chosen);
  program.add("show", "Print the rules of a certificate", declare_show, run_show, chosen);
  program.add("export", "Write the refutation of one instance", declare_export, run_export, chosen);
  program.add("expand", "Write one instance of a schema", declare_expand, run_expand, chosen);
  program.add("reduce", "Print an equisatisfiable regular schema", declare_reduce, run_reduce,
              chosen);
  program.add("archive", "Prove a folder; keep certificates and an index", declare_archive,
              run_archive, chosen);
  app.set_version_flag("--version", "stab " STABCERT_VERSION);
  app.require_subcommand(0, 1);
  if (!chosen.empty() && !chosen.starts_with('-') && !program.knows_command) {
    throw std::runtime_error("there is no command " + std::string(chosen) + "; see stab --help");
  }
  try {
    app.parse(arguments_of({words, words + count}));
  } catch (const CLI::Success& request) {
    write_file("-", [&](std::ostream& out) { app.exit(request, out); });
    return 0;
  } catch (const CLI::ParseError& error) {
    const std::string command = app.get_subcommands().empty() ? "" : std::string(chosen) + " ";
    throw std::runtime_error(error.what() + ("; see stab " + command + "--help"));
  }
  if (app.get_subcommands().empty()) {
    std::cerr << app.help();
    return 1;
  }
  return program.status;
}

void prepare_process() {
  // The parser and the search recurse thousands of frames deep, whatever `ulimit -s` says.
  constexpr rlim_t stack_bytes = rlim_t{100} << 20U;
  if (rlimit stack{}; getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < stack_bytes) {
    stack.rlim_cur = std::min(stack_bytes, stack.rlim_max);
    setrlimit(RLIMIT_STACK, &stack);
  }
  std::signal(SIGXFSZ, SIG_IGN);  // a file past `ulimit -f` is an error like a full disk
  std::signal(SIGCHLD, SIG_DFL);  // if it is inherited as ignored, no worker can be waited for
}

}  // namespace
}  // namespace stabcert

int main(int count, char** words) {
  try {
    stabcert::prepare_process();
    return stabcert::run(count, words);
  } catch (const std::exception& error) {
    std::cerr << stabcert::failure(error).diagnostic << '\n';
    return 1;
  }
}
