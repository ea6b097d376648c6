#include "prover/cli/cli.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/cli/problem.hpp"
#include "prover/output/regular_text.hpp"

namespace stabcert {

int run_reduce(const ConvertOptions& options) {
  with_problem(options.file, options.from, [&](Problem& problem) {
    const std::string text = regular_text(std::move(problem.schema), Budget{});
    write_file(options.output, [&](std::ostream& out) { out << text; });
  });
  return 0;
}

}  // namespace stabcert
