#pragma once

#include <iosfwd>

#include "common/certificate.hpp"

namespace stabcert {

// Writes the format of docs/certificates.md, one step or cell a line. The caller tests the stream.
void write_certificate(std::ostream& out, const Certificate& certificate);

}  // namespace stabcert
