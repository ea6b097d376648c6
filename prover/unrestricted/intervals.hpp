// The unrestricted calculus in the service of the decision procedure. Its arithmetic is symbolic,
// so it refutes at once an interval of values of n whose instances would each spell out a large
// constant.
#pragma once

#include "common/certificate.hpp"
#include "prover/base/effort.hpp"

namespace stabcert {

// The values of n from `first` to `last`, or without an end, that are not refuted yet.
struct OpenInterval {
  Integer first = 0;
  std::optional<Integer> last;
};

struct RefutedInterval {
  std::optional<Integer> last;
  Rule rule;  // of the entry
};

// The calculus may fail, so it gets a turn only after the procedure has spelt out many clauses, and
// each failure makes it wait for as long as it has worked.
class IntervalRefuter {
 public:
  // The schema and the budget must outlive the object.
  IntervalRefuter(Schema& schema, Construction construction, const Budget& budget);

  // The greatest magnitude of a constant in an index, a bound or a comparison with a counter.
  [[nodiscard]] Integer farthest() const { return constants_.front(); }

  void note(std::size_t clauses) { wait_ -= std::min<std::uint64_t>(wait_, clauses); }
  [[nodiscard]] bool is_due() const { return wait_ == 0; }
  [[nodiscard]] bool has_failed() const { return has_failed_; }

  // Refutes as long a beginning of the interval as it can, and appends the symbols for that.
  std::optional<RefutedInterval> refute(OpenInterval interval, std::vector<DeltaSymbol>& symbols);

  static constexpr std::size_t many_clauses = 20'000;

 private:
  [[nodiscard]] std::vector<std::optional<Integer>> likely_ends(OpenInterval interval) const;

  Schema* schema_;
  Construction construction_;
  Effort effort_;
  std::vector<Integer> constants_;  // falling
  std::uint64_t allowance_;         // for one end and one share
  std::uint64_t wait_ = many_clauses;
  bool has_failed_ = false;
};

}  // namespace stabcert
