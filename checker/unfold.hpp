// The check of one n: runs the rules on ground atoms. It uses no entailment, so it does not lean on
// the check of all n.
#pragma once

#include <cstdint>
#include <functional>

#include "common/certificate.hpp"

namespace stabcert {

// The parameters at `first`, and then with the one at `swept` rising to `last`.
struct Sweep {
  std::vector<Integer> first;
  std::size_t swept = 0;
  Integer last = 0;
};

struct Counts {
  std::uint64_t rules = 0;
  std::uint64_t resolutions = 0;
};

// Called now and then with the swept value, and a guess at how much of its check is done, 0 to 1.
using Progress = std::function<void(Integer value, double done)>;

// The schema has no model at any of these values. Throws Error or LimitReached, as check_all does.
Counts check_instances(const Schema& schema, const Refutation& refutation, const Sweep& sweep,
                       const Progress& progress = {});

}  // namespace stabcert
