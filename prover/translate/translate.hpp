// Other people's files as schemata. This step is trusted, so each front end is a table of
// definitions and nothing else; whatever is clever comes later, under the certificate.
//
//   what a front end gives        result/translation.hpp
//   LTL on finite traces          ltlf/ltlf.hpp: an instant is an index
//   bit-vectors of every width    smtlib/smtlib.hpp: a bit is an index
#pragma once

#include <array>
#include <string_view>

#include "prover/translate/result/translation.hpp"

namespace stabcert {

enum class InputFormat : std::uint8_t { stab, ltlf, smtlib };
constexpr std::array<std::string_view, 3> input_format_names{"stab", "ltlf", "smtlib"};

// By the extension, in any letter case. What has no other format's is a schema.
InputFormat format_of_file(std::string_view path);

// A schema is its own translation, and has no `witness`. Throws Error, with a place in the file.
Translation translate(InputFormat format, std::string_view bytes);

}  // namespace stabcert
