#pragma once

#include <string>

#include "common/certificate.hpp"

namespace stabcert::explanation {

// The lines that explain a checked refutation. Without `all`, they leave out as much as they must
// to fit a page, and say so.
std::vector<std::string> argument(const Schema& schema, const Refutation& refutation, bool all);

}  // namespace stabcert::explanation
