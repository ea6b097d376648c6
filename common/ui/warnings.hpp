#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/error.hpp"

namespace stabcert {

// The input has a meaning, but perhaps not the one that its author or its reader has in mind.
struct Warning {
  Place place;
  std::string message;  // what is amiss, and what to write in its stead
};

// The lines of a schema's file that an editor or a terminal may show otherwise than they are read.
// One warning a line, in their order.
std::vector<Warning> deceptive_characters(std::string_view bytes);

}  // namespace stabcert
