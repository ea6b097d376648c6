// Nothing here calls libm: loading it would slow every small proof down.
#include "prover/output/ground/size.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

namespace stabcert {
namespace {

// Doubling keeps this a multiple of the small periods that sizes have in n.
constexpr Integer first_probe = 6;

// a, b and c are the sizes at last/4, last/2 and last.
Size extrapolate(Size a, Size b, Size c, Size last, Size target) {
  if (std::isinf(c) || c <= b) {
    return c;
  }
  // Under a polynomial of degree d, each doubling adds 2^d times as much as the one before.
  constexpr Size half_a_degree = std::numbers::sqrt2_v<Size>;
  Size doubling = 2;            // 2^d
  Size growth = target / last;  // (target / last)^d
  while (b > a && (c - b) / (b - a) >= doubling * half_a_degree && !std::isinf(growth)) {
    doubling *= 2;
    growth *= target / last;
  }
  return c + (c - b) * (growth - 1) / (1 - 1 / doubling);
}

}  // namespace

Size predict(const std::vector<Integer>& parameters, const QuickMeasure& measure) {
  if (const std::optional<Size> exact = measure(parameters)) {
    return *exact;
  }
  const Integer target = std::ranges::max(parameters);
  std::vector<Size> sizes;
  Integer last = 0;
  for (Integer probe = first_probe; probe <= target / 2; probe *= 2) {
    std::vector<Integer> smaller = parameters;
    for (Integer& value : smaller) {
      value = std::min(value, probe);
    }
    const std::optional<Size> size = measure(smaller);
    if (!size) {
      break;
    }
    sizes.push_back(*size);
    last = probe;
  }
  if (sizes.size() < 3) {
    return sizes.empty() ? 0 : sizes.back();
  }
  return extrapolate(sizes.end()[-3], sizes.end()[-2], sizes.back(), static_cast<Size>(last),
                     static_cast<Size>(target));
}

std::string size_text(Size size) {
  if (std::isinf(size)) {
    return "more than 1e300";
  }
  if (size < 1e6L) {
    return std::to_string((static_cast<Integer>(2 * size) + 1) / 2);
  }
  std::ostringstream text;
  text.precision(1);
  text << "about " << std::scientific << size;
  return text.str();
}

}  // namespace stabcert
