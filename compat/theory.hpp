// The namespace `theory` is now `smt`, and some of what it had is everyone's. Its frames
// are now called fragments.
#pragma once

#include "prover/base/effort.hpp"
#include "prover/base/sums.hpp"
#include "prover/smt/fragments.hpp"
#include "prover/smt/work_limits.hpp"

namespace stabcert {
namespace theory {
using namespace smt;
using stabcert::content, stabcert::divide, stabcert::Effort;

constexpr std::uint64_t limit_outside_frames = limit_outside_fragments;
constexpr std::uint64_t limit_within_frames = limit_within_fragments;

inline std::optional<Place> outside_frames(const Schema& schema) {
  return outside_fragments(schema);
}
}  // namespace theory
}  // namespace stabcert
