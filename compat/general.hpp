// The namespace `general` is now `unrestricted`.
#pragma once

namespace stabcert {
namespace unrestricted {}
namespace general {
using namespace unrestricted;
}
}  // namespace stabcert
