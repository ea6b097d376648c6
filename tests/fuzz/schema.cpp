// Any bytes are a schema or an Error, and a schema is the same as its own decoded text.
#include "common/schema.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  stabcert::Schema schema;
  try {
    schema = stabcert::read_schema({data, size});
  } catch (const stabcert::Error&) {
    return 0;
  }
  if (!stabcert::same_schema({data, size}, schema.text)) {
    std::abort();
  }
  return 0;
}
