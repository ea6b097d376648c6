#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/output/explain/explain.hpp"

namespace stabcert {

int run_explain(const ExplainCommandOptions& options) {
  with_certificate(options.certificate, [&](const Certificate& certificate) {
    write_file(options.output,
               [&](std::ostream& out) { explain(out, certificate, {options.all}); });
  });
  return 0;
}

}  // namespace stabcert
