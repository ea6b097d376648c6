#include "prover/cli/cli.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/cli/problem.hpp"

namespace stabcert {

int run_translate(const ConvertOptions& options) {
  with_problem(options.file, options.from, [&](const Problem& problem) {
    write_file(options.output, [&](std::ostream& out) { out << problem.schema.text; });
  });
  return 0;
}

}  // namespace stabcert
