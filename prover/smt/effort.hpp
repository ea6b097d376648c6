#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include "prover/base/budget.hpp"

namespace stabcert::smt {

// The default limits on work: some seconds where the search may never end, and more within the
// frames.
constexpr std::uint64_t limit_outside_frames = 12'000'000;
constexpr std::uint64_t limit_within_frames = 20 * limit_outside_frames;

// Counts work in Z3's resource units, which unlike seconds are the same on every run. The limit
// applies where the budget has no deadline.
class Effort {
 public:
  Effort(const Budget& budget, std::uint64_t limit, std::string reason)
      : budget_(&budget),
        limit_(budget.deadline ? std::numeric_limits<std::uint64_t>::max() : limit),
        reason_(std::move(reason)) {}

  // Throws GaveUp past the budget or the limit.
  void spend(std::uint64_t units) {
    spent_ += units;
    try {
      budget_->poll();
    } catch (const GaveUp& stop) {
      throw GaveUp(stop.what() + reason_);
    }
    if (spent_ > limit_) {
      throw GaveUp("the default limit on work was reached (a timeout replaces it)" + reason_);
    }
  }

  // Leaves at most so many more units, for a reason that is told unless there is one already.
  void curtail(std::uint64_t units, const char* reason) {
    if (!budget_->deadline) {
      limit_ = std::min(limit_, spent_ + units);
    }
    if (reason_.empty()) {
      reason_ = reason;
    }
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t limit() const { return limit_; }
  [[nodiscard]] const Budget& budget() const { return *budget_; }

 private:
  const Budget* budget_;
  std::uint64_t limit_;
  std::string reason_;
  std::uint64_t spent_ = 0;
};

}  // namespace stabcert::smt
