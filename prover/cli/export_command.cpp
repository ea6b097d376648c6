#include <iostream>

#include "checker/check.hpp"
#include "prover/cli/input.hpp"
#include "prover/cli/output_file.hpp"
#include "prover/output/formats/dimacs.hpp"
#include "prover/output/formats/tptp.hpp"

namespace stabcert {
namespace {

struct Format {
  void (*write)(std::ostream&, GroundRefutation&);
  Form form;
  Steps steps;
};

// LRAT and TraceCheck are for audits; DRUP and TSTP are what cut elimination imports.
Format format_of(const ExportOptions& options, const Schema& schema) {
  if (options.format == "lrat") {
    // Not every reader of LRAT takes RAT steps, and those who read version 1 have done without.
    const bool rat =
        options.definitions.empty() ? version_of(schema) > 1 : options.definitions == "rat";
    return {write_lrat, rat ? Form::extended : Form::streamed, Steps::chains};
  }
  if (!options.definitions.empty()) {
    throw Error("--definitions is for `--to lrat` alone");
  }
  if (options.format == "tracecheck") {
    return {write_tracecheck, Form::streamed, Steps::chains};
  }
  const Form form = options.names ? Form::trimmed : Form::own;
  return options.format == "drup" ? Format{write_drup, form, Steps::chains}
                                  : Format{write_tstp, form, Steps::binary};
}

void write_proof(const ExportOptions& options, const Format& format, GroundRefutation& ground) {
  OutputFile proof(options.output);
  std::optional<OutputFile> cnf;
  if (!options.cnf.empty()) {
    write_dimacs(cnf.emplace(options.cnf).stream(), ground.atoms(), ground.inputs());
    cnf->stream().flush();
  }
  format.write(proof.stream(), ground);
  proof.stream().flush();
  if (cnf) {
    cnf->commit();
  }
  proof.commit();
}

}  // namespace

int run_export(const ExportOptions& options) {
  with_certificate(options.certificate, [&](const Certificate& certificate) {
    const Schema& schema = certificate.schema;
    const auto* refutation = std::get_if<Refutation>(&certificate.evidence);
    if (refutation == nullptr) {
      throw Error("this is a model, and has no refutation to export; `stab show` prints it");
    }
    if (has_theory(schema) && (options.format != "tstp" || !options.cnf.empty())) {
      throw Error(
          "the schema has theories, and DIMACS could only pass their lemmas off as its clauses; "
          "use `--to tstp` without `--cnf`, which marks them, or `stab expand --to smtlib`");
    }
    const std::vector<Integer> parameters = parameter_values(schema, options.instance);
    check_all(schema, *refutation);
    const Format format = format_of(options, schema);
    GroundRefutation ground(schema, *refutation, parameters, format.form, format.steps);
    write_proof(options, format, ground);
    if (!ground.remark().empty()) {
      std::cerr << options.certificate << ": note: " << ground.remark() << '\n';
    }
  });
  return 0;
}

}  // namespace stabcert
