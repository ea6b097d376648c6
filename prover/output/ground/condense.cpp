#include "prover/output/ground/condense.hpp"

#include <unordered_map>

#include "prover/output/ground/propagation.hpp"

namespace stabcert {
namespace {

// A clause with more hints is written even if it is used once, so that no hint is copied often.
constexpr std::size_t max_inlined_hints = 32;

// A leaf or an inference, as GroundRefutation::line_of numbers it.
using Position = std::uint32_t;

class Condenser {
 public:
  Condenser(GroundRefutation& refutation, const std::function<void(const Propagation&)>& sink)
      : refutation_(refutation), leaves_(refutation.leaves()), sink_(sink) {}

  void run() {
    count_uses();
    for (std::size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
      if (uses_[leaf] == 0) {
        spent_.push_back(leaf);
      }
    }
    refutation_.each_inference([&](const Inference& inference) {
      if (uses_[refutation_.line_of(inference.id)] > 0) {
        take(inference);
      }
    });
  }

 private:
  struct Derived {
    Lits clause;
    std::vector<Position> hints;    // until it is written; each is a leaf or written
    std::optional<std::size_t> id;  // once it is
  };

  // Only the uses that lead to the empty clause count.
  void count_uses() {
    std::vector<Position> parents;
    std::vector<std::size_t> starts;
    refutation_.each_inference([&](const Inference& inference) {
      starts.push_back(parents.size());
      refutation_.append_parents(inference, parents);
    });
    uses_.resize(leaves_.size() + starts.size());
    uses_.back() = 1;
    for (std::size_t j = starts.size(); j-- > 0; parents.resize(starts[j])) {
      for (const Position parent : std::span(parents).subspan(starts[j])) {
        uses_[parent] += uses_[leaves_.size() + j] > 0 ? 1U : 0U;
      }
    }
  }

  [[nodiscard]] std::span<const Lit> clause_at(Position at) const {
    return at < leaves_.size() ? leaves_.clauses[at] : derived_.at(at).clause;
  }

  void take(const Inference& inference) {
    std::vector<Position> parents;
    refutation_.append_parents(inference, parents);
    Derived derived{{inference.resolvent.begin(), inference.resolvent.end()}, {}, {}};
    derived.hints = hints_for(derived.clause, parents);
    for (const Position hint : derived.hints) {
      ++uses_[hint];
    }
    std::ranges::for_each(parents, [&](Position parent) { release(parent); });
    std::ranges::for_each(std::exchange(held_, {}), [&](Position unit) { release(unit); });
    const Position at = refutation_.line_of(inference.id);
    Derived& kept = derived_[at] = std::move(derived);
    if (uses_[at] > 1 || kept.hints.size() > max_inlined_hints || kept.clause.empty()) {
      write(kept);
    }
  }

  // A parent that has not been written gives way to its own hints, if those do its job here.
  std::vector<Position> hints_for(const Lits& clause, const std::vector<Position>& parents) {
    propagation_.deny(clause, refutation_.atoms().size());
    for (auto parent = parents.begin(); parent != parents.end() && !propagation_.has_conflict();
         ++parent) {
      const auto derived = derived_.find(*parent);
      if (derived != derived_.end() && !derived->second.id) {
        propagate_all(derived->second.hints);
        if (propagation_.has_conflict() || propagation_.is_satisfied(derived->second.clause)) {
          continue;
        }
        write(derived->second);
      }
      propagate(*parent);
    }
    return propagation_.take_hints([this](Position at) { return clause_at(at); });
  }

  void propagate(Position at) {
    if (!propagation_.has_conflict() && propagation_.offer(at, clause_at(at))) {
      held_.push_back(at);
      ++uses_[at];  // it may become a hint, so it must outlast a parent that is written meanwhile
    }
  }

  // Until none of them makes another literal true.
  void propagate_all(const std::vector<Position>& clauses) {
    for (std::size_t known = SIZE_MAX; std::exchange(known, held_.size()) != held_.size();) {
      std::ranges::for_each(clauses, [this](Position at) { propagate(at); });
    }
  }

  void write(Derived& derived) {
    std::vector<std::size_t> ids;
    for (const Position hint : std::exchange(derived.hints, {})) {
      ids.push_back(hint < leaves_.size() ? hint : derived_.at(hint).id.value());
      release(hint);
    }
    derived.id = leaves_.size() + written_++;
    sink_({*derived.id, derived.clause, ids, spent_});
    spent_.clear();
  }

  void release(Position at) {
    if (--uses_[at] > 0) {
      return;
    }
    if (at < leaves_.size()) {
      spent_.push_back(at);
      return;
    }
    const Derived derived = std::move(derived_.extract(at).mapped());
    if (derived.id) {
      spent_.push_back(*derived.id);
    }
    std::ranges::for_each(derived.hints, [&](Position hint) { release(hint); });
  }

  GroundRefutation& refutation_;
  const ClauseSet& leaves_;
  const std::function<void(const Propagation&)>& sink_;
  std::vector<std::uint32_t> uses_;  // by position: those that are still to come
  std::unordered_map<Position, Derived> derived_;
  std::size_t written_ = 0;
  std::vector<std::size_t> spent_;
  UnitPropagation propagation_;
  std::vector<Position> held_;  // the clauses that have made a literal true in it
};

}  // namespace

void condense(GroundRefutation& refutation, const std::function<void(const Propagation&)>& sink) {
  Condenser(refutation, sink).run();
}

}  // namespace stabcert
