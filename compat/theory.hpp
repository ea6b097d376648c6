// The namespace `theory` is now `smt`.
#pragma once

namespace stabcert {
namespace smt {}
namespace theory {
using namespace smt;
}
}  // namespace stabcert
