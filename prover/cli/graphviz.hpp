#pragma once

#include <string>

namespace stabcert {

// Lays a graph out with Graphviz's `dot`. Throws if that is missing, fails or takes too long.
std::string render_svg(const std::string& graph, unsigned seconds);

}  // namespace stabcert
