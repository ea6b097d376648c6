// Work that is counted and not timed, so that a search ends at the same point on every machine.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <utility>

#include "prover/base/budget.hpp"

namespace stabcert {

// Ends one attempt; a later one may be allowed more.
class Abandoned : public std::exception {};

// Two bounds apply to the count: the allowance of the present attempt, past which spend() throws
// Abandoned, and the limit of the whole search, past which it throws GaveUp.
class Effort {
 public:
  // For a search in attempts, each of which starts with allow(). Its units are so small, about
  // twenty nanoseconds, that the clock is read only now and then.
  explicit Effort(const Budget& budget)
      : budget_(&budget), allowance_(0), poll_interval_(100'000) {}

  // For a search in one go. A deadline replaces the limit. `reason` is added to what GaveUp says.
  Effort(const Budget& budget, std::uint64_t limit, std::string reason)
      : budget_(&budget), limit_(budget.deadline ? unbounded : limit), reason_(std::move(reason)) {}

  // Lets the attempt that starts now spend this much.
  void allow(std::uint64_t units) { allowance_ = spent_ + units; }

  void spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ >= next_poll_) {
      poll();
    }
    if (spent_ > allowance_) {
      throw Abandoned();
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
  [[nodiscard]] std::uint64_t left() const { return allowance_ > spent_ ? allowance_ - spent_ : 0; }
  [[nodiscard]] std::uint64_t limit() const { return limit_; }
  [[nodiscard]] const Budget& budget() const { return *budget_; }

 private:
  static constexpr std::uint64_t unbounded = std::numeric_limits<std::uint64_t>::max();

  void poll() {
    next_poll_ = spent_ + poll_interval_;
    try {
      budget_->poll();
    } catch (const GaveUp& stop) {
      throw GaveUp(stop.what() + reason_);
    }
  }

  const Budget* budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t allowance_ = unbounded;
  std::uint64_t limit_ = unbounded;
  std::uint64_t poll_interval_ = 0;
  std::uint64_t next_poll_ = 0;
  std::string reason_;
};

}  // namespace stabcert
