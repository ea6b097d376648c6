#pragma once

#include <array>
#include <string_view>

#include "common/certificate.hpp"

namespace stabcert {

// The spelling of each Construction, by its number.
constexpr std::array<std::string_view, 3> construction_names = {"lemma", "general", "global"};

// Reads both versions of the format of docs/certificates.md, and throws Error on anything else. The
// numbers by which a refutation refers to things are not looked at: see check_shape.
Certificate read_certificate(std::string_view bytes);

}  // namespace stabcert
