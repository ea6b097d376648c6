#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/cli/problem.hpp"
#include "prover/output/formats/dimacs.hpp"
#include "prover/output/formats/smtlib.hpp"
#include "prover/output/formats/tptp.hpp"
#include "prover/output/peers/peers.hpp"

namespace stabcert {
namespace {

void write_every_instance(const ExpandOptions& options, const Schema& schema) {
  if (options.instance.n || !options.instance.settings.empty()) {
    throw Error("`--to " + options.format + "` is about every n, and takes no `--n` or `--set`");
  }
  const auto write = options.format == "mona" ? write_mona : write_aiger;
  write_file(options.output, [&](std::ostream& out) { write(out, schema); });
}

void write_instance(const ExpandOptions& options, const Schema& schema) {
  if (options.format == "dimacs" && has_theory(schema)) {
    throw Error("the schema has theories, and DIMACS has none; use `--to smtlib` or `--to tptp`");
  }
  const auto write = options.format == "dimacs" ? write_dimacs
                     : options.format == "tptp" ? write_tptp
                                                : write_smtlib;
  const GroundInstance instance =
      ground_instance(schema, parameter_values(schema, options.instance));
  write_file(options.output,
             [&](std::ostream& out) { write(out, instance.atoms, instance.clauses); });
}

}  // namespace

int run_expand(const ExpandOptions& options) {
  with_problem(options.file, options.from, [&](const Problem& problem) {
    if (options.format == "mona" || options.format == "aiger") {
      write_every_instance(options, problem.schema);
    } else {
      write_instance(options, problem.schema);
    }
  });
  return 0;
}

}  // namespace stabcert
