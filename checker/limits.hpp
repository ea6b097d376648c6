// The limits that docs/certificates.md states. Work is counted, never timed, so that a certificate
// gets the same answer on every machine.
#pragma once

#include <cstdint>
#include <string>

#include "common/require.hpp"

namespace stabcert {

constexpr std::size_t max_arity = 1000;
constexpr std::size_t max_measure = 64;      // positions
constexpr std::size_t max_case_depth = 400;  // so that the JSON stays within its own limit
constexpr std::size_t max_rule_literals = 100'000'000;
constexpr std::size_t max_pending_calls = 1'000'000;
constexpr std::size_t max_model_depth = 2000;

constexpr std::uint64_t max_symbolic_work = 10'000'000'000;
constexpr std::uint64_t max_ground_work = 1'000'000'000'000;
constexpr std::uint64_t max_model_work = 5'000'000'000;

// A unit is one literal passing through the kernel. Whatever builds an atom, an expression or a
// term costs this many.
constexpr std::uint64_t symbolic_cost = 100;
constexpr std::uint64_t index_cost = 3;     // for the value of an index, and of each monomial in it
constexpr std::uint64_t table_cost = 1000;  // for the memory of a defined symbol's values

class Work {
 public:
  explicit Work(std::uint64_t limit) : limit_(limit) {}

  [[gnu::always_inline]] void spend(std::uint64_t units) {
    spent_ += units;
    if (spent_ > limit_) [[unlikely]] {
      give_up();
    }
  }

  // Gives up now if that much more would be too much.
  void foresee(double units) const {
    require<LimitReached>(units <= static_cast<double>(limit_ - spent_),
                          [this] { return "the check is expected to need " + too_much(); });
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }

 private:
  [[noreturn, gnu::noinline]] void give_up() const {
    throw LimitReached("the check needs " + too_much());
  }

  [[nodiscard]] std::string too_much() const {
    return "more than the limit of " + std::to_string(limit_) + " units of work";
  }

  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace stabcert
