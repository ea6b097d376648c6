#include "tests/support/certified.hpp"

#include <sstream>

#include "checker/check.hpp"
#include "checker/unfold.hpp"
#include "common/read_certificate.hpp"
#include "prover/output/json.hpp"

namespace stabcert::testing {
namespace {

void unfold_from(const Schema& schema, const Refutation& refutation, Sweep sweep,
                 std::size_t parameter) {
  if (parameter == sweep.first.size()) {
    check_instances(schema, refutation, sweep);
    return;
  }
  for (; sweep.first[parameter] <= sweep.last; ++sweep.first[parameter]) {
    unfold_from(schema, refutation, sweep, parameter + 1);
  }
}

}  // namespace

std::string rejection(const Certificate& certificate, Integer most) {
  std::ostringstream bytes;
  write_certificate(bytes, certificate);
  try {
    const auto [schema, evidence] = read_certificate(bytes.str());
    if (const auto* model = std::get_if<Model>(&evidence)) {
      check_model(schema, *model);
    } else {
      const auto& refutation = std::get<Refutation>(evidence);
      check_all(schema, refutation);
      unfold_from(schema, refutation, {std::vector<Integer>(schema.parameters.size()), 0, most}, 1);
    }
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

}  // namespace stabcert::testing
