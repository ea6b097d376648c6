// The options of each command. This is the one file of `stab` that knows CLI11.
#include <CLI/CLI.hpp>
#include <charconv>
#include <filesystem>

#include "common/ui/file.hpp"
#include "prover/base/markup.hpp"
#include "prover/cli/cli.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/translate/translate.hpp"

namespace stabcert {
namespace {

namespace fs = std::filesystem;

template <std::integral Number>
bool read_number(const std::string& text, Number& value) {
  const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
  return problem == std::errc() && stop == text.data() + text.size();
}

// For a double, from_chars needs libm, and loading that would slow every small proof down.
bool read_number(const std::string& text, double& value) {
  std::istringstream stream(text);
  return !text.starts_with('+') && stream >> std::noskipws >> value && stream.eof();
}

// CLI11 would read 010 as eight, and let a number that is too large wrap or saturate.
template <typename Number, typename Target>
CLI::Option* add_number(CLI::App& command, const std::string& name, Target& target, Number least,
                        Number most, const std::string& help) {
  const auto read = [&target, name, least, most](const std::string& text) {
    Number value{};
    if (read_number(text, value) && value >= least && value <= most) {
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

void add_from(CLI::App& command, std::string& from,
              const std::string& help = "The format of FILE; by default that of its extension") {
  add_choice(command, "--from", from, {input_format_names.begin(), input_format_names.end()}, help);
}

void add_instance(CLI::App& command, InstanceOptions& instance, const std::string& help) {
  add_number<Integer>(command, "--n", instance.n, 0, INT64_MAX, help);
  command.add_option("--set", instance.settings, "The value of another parameter, as in m=3")
      ->type_name("NAME=NUMBER")
      ->allow_extra_args(false);
}

void add_limits(CLI::App& command, SearchOptions& search) {
  add_number<double>(command, "--timeout", search.seconds, 0, 1e9, "Seconds for each problem");
  add_number<std::size_t>(command, "--memory", search.megabytes, 1, std::size_t{1} << 30U,
                          "Megabytes for each problem");
}

void add_search(CLI::App& command, SearchOptions& search) {
  add_choice(command, "--construction", search.construction, {"lemma", "general", "global"},
             "One clause for each layer; nu and mu; gamma");
  add_choice(command, "--strategy", search.strategy, {"learn", "stab", "dpll"},
             "Generalised layers; the papers' rules; with case splits on atoms");
  add_limits(command, search);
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

void declare_prove(CLI::App& command, ProveOptions& options) {
  command.add_option("FILE", options.files, "The problems; - is standard input")
      ->type_name("PATH")
      ->required();
  add_from(command, options.from);
  add_path(command, "-o,--output", options.output, "Where to write the certificate");
  add_path(command, "--lemmas", options.lemmas, "A file of lemmas to prove on the way");
  add_search(command, options.search);
  command.add_flag("--stats", options.stats, "Rule applications, leaves, depth and lemmas");
  add_path(command, "--tableau", options.tableau, "Draw the tableau in a .dot or .svg file");
  command.add_flag("--json", options.json, "One JSON object a line for each schema");
  command.footer("Exit status: 20 unsatisfiable, 10 satisfiable, 0 unknown, 1 error.");
  command.parse_complete_callback([&] {
    keep_apart(options.files.front(), options.output, options.tableau);
    keep_apart(options.lemmas, options.output, options.tableau);
  });
}

void declare_explain(CLI::App& command, ExplainCommandOptions& options) {
  add_path(command, "CERTIFICATE", options.certificate, "- is standard input")->required();
  command.add_flag("--all", options.all, "Also what the short form leaves out");
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.certificate, options.output); });
}

void declare_core(CLI::App& command, CoreOptions& options) {
  add_path(command, "FILE", options.file, "The problem; - is standard input")->required();
  add_from(command, options.from);
  add_output(command, options.output);
  add_limits(command, options.search);
  command.footer("Exit status: 20 with a core, 10 satisfiable, 0 unknown, 1 error.");
  command.parse_complete_callback([&] { keep_apart(options.file, options.output); });
}

void declare_show(CLI::App& command, ShowOptions& options) {
  add_path(command, "CERTIFICATE", options.certificate, "- is standard input")->required();
  add_instance(command, options.instance, "List the refutation of this instance");
  add_choice(command, "--format", options.format, {"text", "latex", "html"}, "The notation");
  command.add_flag("--names", options.names, "Keep every step on the names of subformulas");
  command.add_flag("--rules", options.rules, "Only the rewrite rules, each on one line");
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
  add_choice(command, "--definitions", options.definitions, {"rat", "cnf"},
             "In lrat, define names by RAT steps or in the file of --cnf");
  command.add_flag("--names", options.names, "In drup and tstp, keep the names of subformulas");
  command.parse_complete_callback(
      [&] { keep_apart(options.certificate, options.output, options.cnf); });
}

void declare_expand(CLI::App& command, ExpandOptions& options) {
  add_path(command, "FILE", options.file, "The problem; - is standard input")->required();
  add_from(command, options.from);
  add_instance(command, options.instance, "The instance");
  add_choice(command, "--to", options.format, {"dimacs", "tptp", "smtlib", "mona", "aiger"},
             "The format; mona and aiger are about every n");
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.file, options.output); });
}

void declare_conversion(CLI::App& command, ConvertOptions& options) {
  add_path(command, "FILE", options.file, "The problem; - is standard input")->required();
  add_from(command, options.from);
  add_output(command, options.output);
  command.parse_complete_callback([&] { keep_apart(options.file, options.output); });
}

void declare_archive(CLI::App& command, ArchiveOptions& options) {
  add_path(command, "SCHEMA_DIR", options.problems, "Searched for problems")->required();
  add_from(command, options.from, "The format of the files to take");
  add_path(command, "-o,--output", options.proofs, "The folder of certificates")->required();
  add_number<unsigned>(command, "-j,--jobs", options.jobs, 1, 512,
                       "Schemata at a time; one for each processor by default");
  options.search.seconds = 60;
  add_search(command, options.search);
  command.add_flag("--force", options.force, "Prove again what is up to date");
  command.add_flag("--json", options.json, "One JSON object a line in place of the table");
  command.footer("The default time limit is 60 s. Exit status: 1 after an error, or else 0.");
}

// Returns false if the words only ask for help or the version, which it has then printed.
bool parse_words(CLI::App& app, std::span<char* const> words) {
  try {
    app.parse(arguments_of(words));
    return true;
  } catch (const CLI::Success& request) {
    write_file("-", [&](std::ostream& out) { app.exit(request, out); });
    return false;
  } catch (const CLI::ParseError& error) {
    throw std::runtime_error(error.what() + ("; see " + app.get_name() + " --help"));
  }
}

template <typename Chosen, void (*declare)(CLI::App&, Chosen&), int (*run)(const Chosen&)>
int parse_and_run(CLI::App& app, std::span<char* const> words) {
  Chosen options;
  declare(app, options);
  return parse_words(app, words) ? run(options) : 0;
}

struct Command {
  std::string_view name;
  const char* help;
  int (*run)(CLI::App&, std::span<char* const>);
};

constexpr std::array commands{
    Command{"prove", "Decide a problem and write its certificate",
            parse_and_run<ProveOptions, declare_prove, run_prove>},
    Command{"explain", "Put a certificate's argument into words",
            parse_and_run<ExplainCommandOptions, declare_explain, run_explain>},
    Command{"core", "Print a minimal set of parts that has no model",
            parse_and_run<CoreOptions, declare_core, run_core>},
    Command{"show", "Print the rules of a certificate, step by step",
            parse_and_run<ShowOptions, declare_show, run_show>},
    Command{"export", "Write the refutation of one instance",
            parse_and_run<ExportOptions, declare_export, run_export>},
    Command{"expand", "Write one instance of a schema",
            parse_and_run<ExpandOptions, declare_expand, run_expand>},
    Command{"translate", "Print the schema that stands for an LTLf or SMT-LIB file",
            parse_and_run<ConvertOptions, declare_conversion, run_translate>},
    Command{"reduce", "Print an equisatisfiable regular schema",
            parse_and_run<ConvertOptions, declare_conversion, run_reduce>},
    Command{"archive", "Prove a folder; keep certificates and an index",
            parse_and_run<ArchiveOptions, declare_archive, run_archive>},
};

int run_without_command(std::span<char* const> words) {
  CLI::App app{"Proves schemata of formulas, with certificates that stab-check verifies.", "stab"};
  for (const Command& command : commands) {
    app.add_subcommand(std::string(command.name), command.help);
  }
  app.set_version_flag("--version", "stab " STABCERT_VERSION);
  app.require_subcommand(0, 1);
  if (!parse_words(app, words)) {
    return 0;
  }
  std::cerr << app.help();
  return 1;
}

}  // namespace

// A command is parsed as a program of its own. Within a subcommand, CLI11 would take `--` and `++`
// for the end of that subcommand.
int run_command_line(int count, char** words) {
  const std::span<char* const> all(words, words + count);
  const std::string chosen = count > 1 ? words[1] : "";
  if (chosen.empty() || chosen.starts_with('-')) {
    return run_without_command(all);
  }
  const auto* command = std::ranges::find(commands, chosen, &Command::name);
  if (command == commands.end()) {
    throw std::runtime_error("there is no command " + chosen + "; see stab --help");
  }
  CLI::App app{command->help, "stab " + chosen};
  return command->run(app, all.subspan(1));
}

}  // namespace stabcert
