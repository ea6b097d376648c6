// Any bytes are verified or an Error, and a refutation for all n holds at the first few.
#include <cstdlib>

#include "checker/check.hpp"
#include "checker/unfold.hpp"
#include "common/read_certificate.hpp"

namespace stabcert {
namespace {

void check(const Schema& schema, const Model& model) {
  check_model(schema, model);
}

void check(const Schema& schema, const Refutation& refutation) {
  bool wrong_at_few = false;
  try {
    check_instances(schema, refutation, {std::vector<Integer>(schema.parameters.size()), 0, 3});
  } catch (const LimitReached&) {
    return;
  } catch (const Error& error) {
    wrong_at_few = std::string_view(error.what()).find("overflow") == std::string_view::npos;
  }
  check_all(schema, refutation);
  if (wrong_at_few) {
    std::abort();
  }
}

}  // namespace
}  // namespace stabcert

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    const stabcert::Certificate certificate = stabcert::read_certificate({data, size});
    std::visit([&](const auto& evidence) { stabcert::check(certificate.schema, evidence); },
               certificate.evidence);
  } catch (const stabcert::Error&) {
    return 0;
  }
  return 0;
}
