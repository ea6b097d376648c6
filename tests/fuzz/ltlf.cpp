// Any bytes are an Error or a formula. Its translation is a schema, and its conjuncts together are
// a formula with as many.
#include "prover/translate/ltlf/ltlf.hpp"

#include <cstdlib>
#include <numeric>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  stabcert::Translation translation;
  try {
    translation = stabcert::translate_ltlf({data, size});
  } catch (const stabcert::Error&) {
    return 0;
  }
  stabcert::read_schema(translation.schema);
  const stabcert::Conjuncts conjuncts = stabcert::conjuncts_of_ltlf({data, size});
  std::vector<std::size_t> all(conjuncts.places.size());
  std::iota(all.begin(), all.end(), 0);
  if (stabcert::conjuncts_of_ltlf(conjuncts.keep(all)).places.size() != all.size()) {
    std::abort();
  }
  return 0;
}
