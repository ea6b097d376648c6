#pragma once

#include <algorithm>
#include <span>

namespace stabcert {

// Whether the callee's measure equals the caller's up to some position and is less there, where
// the caller's is at least 0. Missing positions are 0. No sequence of measures falls for ever.
// at_least(a, b, gap) says that a ≥ b + gap is known.
template <typename Value, typename AtLeast>
bool falls(std::span<const Value> caller, std::span<const Value> callee, const AtLeast& at_least) {
  const Value zero = 0;
  for (std::size_t j = 0; j < std::max(caller.size(), callee.size()); ++j) {
    const Value& from = j < caller.size() ? caller[j] : zero;
    const Value& to = j < callee.size() ? callee[j] : zero;
    if (!at_least(to, from, 0) || !at_least(from, to, 0)) {
      return at_least(from, to, 1) && at_least(from, zero, 0);
    }
  }
  return false;
}

}  // namespace stabcert
