// Any bytes are an Error with a place, or a script. Its translation is a schema, unless that is
// past a limit or overflows, and so is the script without its assertions.
#include "prover/translate/smtlib/smtlib.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  stabcert::Translation translation;
  try {
    translation = stabcert::translate_smtlib({data, size});
  } catch (const stabcert::Error& error) {
    if (error.place().line == 0) {
      std::abort();
    }
    return 0;
  }
  try {
    stabcert::read_schema(translation.schema);
  } catch (const stabcert::Error& error) {
    const std::string_view what = error.what();
    if (what.find("limit") == what.npos && what.find("64 bits") == what.npos) {
      throw;
    }
  }
  const std::string rest = stabcert::conjuncts_of_smtlib({data, size}).keep({});
  stabcert::conjuncts_of_smtlib("(set-logic ALL)" + rest);
  return 0;
}
