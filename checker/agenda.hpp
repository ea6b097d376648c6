#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <span>

#include "checker/limits.hpp"
#include "common/certificate.hpp"

namespace stabcert {

// The ground calls that wait to be verified. The one with the greatest measure is taken first, so
// all its callers came before it: it will not be asked for again, and can be forgotten.
class Agenda {
 public:
  explicit Agenda(const Refutation& refutation) {
    for (const DeltaSymbol& symbol : refutation.symbols) {
      width_ = std::max(width_, symbol.measure.size());
    }
  }

  [[nodiscard]] bool empty() const { return waiting_.empty(); }

  void add(std::span<const Integer> measure, DeltaId symbol, std::span<const Integer> arguments) {
    key_.assign(measure.begin(), measure.end());
    key_.resize(width_);
    key_.push_back(static_cast<Integer>(symbol));
    key_.insert(key_.end(), arguments.begin(), arguments.end());
    if (spare_.empty()) {
      waiting_.insert(key_);
    } else {
      spare_.value().swap(key_);
      spare_ = waiting_.insert(std::move(spare_)).node;
    }
    require<LimitReached>(waiting_.size() <= max_pending_calls,
                          "more calls are waiting than the limit of 1000000");
  }

  DeltaId take(std::vector<Integer>& measure, std::vector<Integer>& arguments) {
    spare_ = waiting_.extract(waiting_.begin());
    const std::vector<Integer>& key = spare_.value();
    const auto symbol = key.begin() + static_cast<std::ptrdiff_t>(width_);
    measure.assign(key.begin(), symbol);
    arguments.assign(symbol + 1, key.end());
    return static_cast<DeltaId>(*symbol);
  }

 private:
  // A key is the measure, padded to one width, the symbol and the arguments.
  using Calls = std::set<std::vector<Integer>, std::greater<>>;

  std::size_t width_ = 0;
  Calls waiting_;
  Calls::node_type spare_;  // the memory of the last call that was taken, for the next to be added
  std::vector<Integer> key_;
};

}  // namespace stabcert
