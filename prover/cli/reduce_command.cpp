#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/output/regular_text.hpp"

namespace stabcert {

int run_reduce(const ReduceOptions& options) {
  with_schema(options.schema, [&](Schema& schema) {
    const std::string text = regular_text(std::move(schema), Budget{});
    write_file(options.output, [&](std::ostream& out) { out << text; });
  });
  return 0;
}

}  // namespace stabcert
