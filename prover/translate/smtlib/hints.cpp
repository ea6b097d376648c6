#include "prover/translate/smtlib/hints.hpp"

namespace stabcert::smtlib {
namespace {

constexpr std::string_view hint_mark = "// hint: ";
constexpr std::size_t max_compared_distances = 4;

}  // namespace

std::string hints_on(const std::vector<Distance>& distances) {
  std::string lines;
  const auto add = [&](const std::string& formula) {
    lines.append(hint_mark).append(formula).append("\n");
  };
  for (const Distance& one : distances) {
    const auto& [w, a, h] = one;
    const std::string if_upper_bits = "/\\i=0.." + w + " (/\\j=i.." + w + "-1 ";
    // A word of zeros has the value 0, and one with bit j has a value above j.
    add(if_upper_bits + "~" + a + "_j -> " + h + "_i = 0)");
    add("/\\j=0.." + w + "-1 /\\i=0..j (" + a + "_j -> " + h + "_i > j - i)");
    // Equal words have equal values.
    for (const Distance& other : distances) {
      if (&other < &one && other.width == w && distances.size() <= max_compared_distances) {
        add(if_upper_bits + "(" + a + "_j <-> " + other.word + "_j) -> " + h +
            "_i = " + other.value + "_i)");
      }
    }
  }
  return lines;
}

std::string lemmas_in(std::string_view schema) {
  const std::string mark = std::string("\n").append(hint_mark);
  std::string lemmas;
  std::size_t at = schema.starts_with(first_line) ? schema.find(mark) : std::string_view::npos;
  for (; at != std::string_view::npos; at = schema.find(mark, at)) {
    at += mark.size();
    lemmas.append(lemmas.empty() ? "" : ";\n")
        .append(schema.substr(at, schema.find('\n', at) - at));
  }
  return lemmas;
}

}  // namespace stabcert::smtlib
