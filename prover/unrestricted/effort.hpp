#pragma once

#include <cstdint>

#include "prover/base/budget.hpp"

namespace stabcert::unrestricted {

// Ends one attempt; a later one may have more room.
class Abandoned : public std::exception {};

// Work is counted and not timed, so that a search ends at the same point on every machine. A unit
// is about twenty nanoseconds.
class Effort {
 public:
  explicit Effort(const Budget& budget) : budget_(&budget) {}

  // Lets the attempt that starts now spend this much.
  void allow(std::uint64_t units) { limit_ = spent_ + units; }

  void spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ >= next_poll_) {
      next_poll_ = spent_ + poll_interval;
      budget_->poll();
    }
    if (spent_ > limit_) {
      throw Abandoned();
    }
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  [[nodiscard]] std::uint64_t left() const { return limit_ > spent_ ? limit_ - spent_ : 0; }
  [[nodiscard]] const Budget& budget() const { return *budget_; }

 private:
  static constexpr std::uint64_t poll_interval = 100'000;

  const Budget* budget_;
  std::uint64_t spent_ = 0;
  std::uint64_t limit_ = 0;
  std::uint64_t next_poll_ = 0;
};

}  // namespace stabcert::unrestricted
