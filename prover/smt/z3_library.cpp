#include "prover/smt/z3_library.hpp"

#include <dlfcn.h>

#include "prover/base/budget.hpp"

namespace stabcert::smt {
namespace {

void* found(void* address) {
  if (address == nullptr) {
    const char* why = dlerror();
    throw GaveUp(std::string("this schema needs the Z3 library (in Debian, libz3-4): ") +
                 (why == nullptr ? "it cannot be loaded" : why));
  }
  return address;
}

}  // namespace

Z3Library load_z3(const char* file) {
  void* handle = dlopen(file, RTLD_LAZY | RTLD_LOCAL);
  // Builds of Z3 differ in the version that they put in the file's name; all have the bare one.
  if (const std::string name = file; handle == nullptr && name.ends_with(".so.4")) {
    handle = dlopen(name.substr(0, name.size() - 2).c_str(), RTLD_LAZY | RTLD_LOCAL);
  }
  found(handle);
  Z3Library library;
#define STABCERT_Z3_LOAD(name) \
  library.name = reinterpret_cast<decltype(library.name)>(found(dlsym(handle, "Z3_" #name)));
  STABCERT_Z3_FUNCTIONS(STABCERT_Z3_LOAD)
#undef STABCERT_Z3_LOAD
  return library;
}

}  // namespace stabcert::smt
