#include "checker/check.hpp"
#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/output/notation.hpp"
#include "prover/output/show/show.hpp"

namespace stabcert {
namespace {

bool names_an_instance(const ShowOptions& options) {
  return options.instance.n || !options.instance.settings.empty();
}

void write_page(const ShowOptions& options, const std::function<void(Page&)>& fill) {
  write_file(options.output, [&](std::ostream& out) { fill(*make_page(out, options.format)); });
}

void show(const ShowOptions& options, const Schema& schema, const Model& model) {
  check_model(schema, model);
  if (options.instance.n && *options.instance.n != model.parameters[main_parameter(schema)]) {
    throw Error("this is a model at " + parameter_text(schema, model.parameters) +
                ", and says nothing of other instances");
  }
  write_page(options, [&](Page& page) { show_model(page, schema, model); });
}

void show(const ShowOptions& options, const Schema& schema, const Refutation& refutation) {
  check_all(schema, refutation);
  if (!names_an_instance(options)) {
    write_page(options, [&](Page& page) {
      // LaTeX is for quoting the rules in a paper.
      if (options.rules || options.format == "latex") {
        show_rules(page, schema, refutation, !options.names);
      } else {
        show_derivations(page, schema, refutation, options.names);
      }
    });
    return;
  }
  GroundRefutation ground(schema, refutation, parameter_values(schema, options.instance),
                          options.names ? Form::trimmed : Form::own, Steps::binary);
  write_page(options, [&](Page& page) { show_steps(page, ground); });
}

}  // namespace

int run_show(const ShowOptions& options) {
  with_certificate(options.certificate, [&](const Certificate& certificate) {
    std::visit([&](const auto& evidence) { show(options, certificate.schema, evidence); },
               certificate.evidence);
  });
  return 0;
}

}  // namespace stabcert
