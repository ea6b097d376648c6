// Sizes are predicted before anything is built, so that what is too large is refused at once.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/linear.hpp"

namespace stabcert {

// An unfolding can have 2^n steps.
using Size = long double;

// The size at these values of the parameters, if a fraction of a second is enough to find it.
using QuickMeasure = std::function<std::optional<Size>(const std::vector<Integer>&)>;

// The measure itself, or else its growth at smaller values, carried on as a polynomial. It is 0 if
// there is nothing to go by.
Size predict(const std::vector<Integer>& parameters, const QuickMeasure& measure);

// "12000", "about 3.1e15".
std::string size_text(Size size);

}  // namespace stabcert
