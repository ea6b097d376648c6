#pragma once

#include <string>

#include "common/certificate.hpp"

namespace stabcert::explanation {

// A checked model, with a row for each symbol and a column for each index. Without `all`, it has
// the first rows and columns only.
std::vector<std::string> table(const Schema& schema, const Model& model, bool all);

}  // namespace stabcert::explanation
