#pragma once

#include <string>

#include "common/certificate.hpp"

namespace stabcert::testing {

// Writes the certificate and verifies the bytes: for all values, and if it is a refutation also by
// unfolding it at each value up to `most` of each parameter. Returns the complaint, or "".
std::string rejection(const Certificate& certificate, Integer most);

}  // namespace stabcert::testing
