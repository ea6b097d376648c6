// The values of n now come in intervals, since a stretch is a part of a fold.
#pragma once

#include "prover/unrestricted/intervals.hpp"

namespace stabcert {
using Stretch = OpenInterval;
using RefutedStretch = RefutedInterval;
using Stretches = IntervalRefuter;
}  // namespace stabcert
