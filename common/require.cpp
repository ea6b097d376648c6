#include "common/require.hpp"

namespace stabcert {

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  const auto continues = [](char byte) { return (static_cast<unsigned char>(byte) >> 6U) == 2; };
  std::string result = "\"";
  for (const char byte : text) {
    if (result.size() > longest && !continues(byte)) {
      return result + "...\"";
    }
    result += static_cast<unsigned char>(byte) < ' ' ? '?' : byte;
  }
  return result + '"';
}

}  // namespace stabcert
