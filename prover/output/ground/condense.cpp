#include "prover/output/ground/condense.hpp"

#include <ranges>
#include <unordered_map>

namespace stabcert {
namespace {

// A clause with more hints is written even if it is used once, so that no hint is copied often.
constexpr std::size_t max_inlined_hints = 32;

// A leaf or an inference, by its position among both.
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
    is_false_.resize(2 * refutation_.atoms().size());
    is_wanted_.resize(is_false_.size());
    refutation_.each_inference([&](const Inference& inference) {
      if (uses_[position(inference.id)] > 0) {
        take(inference);
      }
    });
  }

 private:
  struct Derived {
    Lits clause;
    std::vector<Position> hints;    // until it is written; all of them are written
    std::optional<std::size_t> id;  // once it is
  };

  [[nodiscard]] Position position(LineId id) const {
    return static_cast<Position>(id.derived ? leaves_.size() : 0) + id.position;
  }

  // In the order in which they propagate.
  void append_parents(const Inference& inference, std::vector<Position>& parents) const {
    for (const Inference::Link& link : std::views::reverse(inference.links)) {
      parents.push_back(position(link.clause));
    }
    parents.push_back(position(inference.first));
  }

  // Only the uses that lead to the empty clause count.
  void count_uses() {
    std::vector<Position> parents;
    std::vector<std::size_t> starts;
    refutation_.each_inference([&](const Inference& inference) {
      starts.push_back(parents.size());
      append_parents(inference, parents);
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
    append_parents(inference, parents);
    Derived derived{{inference.resolvent.begin(), inference.resolvent.end()}, {}, {}};
    derived.hints = hints_for(derived.clause, parents);
    for (const Position hint : derived.hints) {
      ++uses_[hint];
    }
    std::ranges::for_each(parents, [&](Position parent) { release(parent); });
    for (const auto& [reason, unit] : std::exchange(units_, {})) {
      release(reason);
    }
    const Position at = position(inference.id);
    Derived& kept = derived_[at] = std::move(derived);
    if (uses_[at] > 1 || kept.hints.size() > max_inlined_hints || kept.clause.empty()) {
      write(kept);
    }
  }

  std::vector<Position> hints_for(const Lits& clause, const std::vector<Position>& parents) {
    for (const Lit lit : clause) {
      is_false_[lit.code()] = true;
    }
    for (auto parent = parents.begin(); parent != parents.end() && !conflict_; ++parent) {
      const auto derived = derived_.find(*parent);
      if (derived != derived_.end() && !derived->second.id) {
        propagate_all(derived->second.hints);
        if (conflict_ || is_satisfied(derived->second.clause)) {
          continue;
        }
        write(derived->second);
      }
      propagate(*parent);
    }
    for (const Lit lit : clause) {
      is_false_[lit.code()] = false;
    }
    return reasons();
  }

  [[nodiscard]] bool is_satisfied(std::span<const Lit> clause) const {
    return std::ranges::any_of(clause, [&](Lit lit) { return is_false_[(~lit).code()]; });
  }

  void propagate(Position at) {
    const std::span<const Lit> clause = clause_at(at);
    const auto is_open = [&](Lit lit) { return !is_false_[lit.code()]; };
    const auto open = std::ranges::count_if(clause, is_open);
    if (open == 0) {
      conflict_ = at;
    } else if (open == 1 && !is_satisfied(clause)) {
      const Lit unit = *std::ranges::find_if(clause, is_open);
      is_false_[(~unit).code()] = true;
      units_.emplace_back(at, unit);
      ++uses_[at];  // it may become a hint, so it must outlast a parent that is written meanwhile
    }
  }

  void propagate_all(const std::vector<Position>& clauses) {
    for (std::size_t known = SIZE_MAX; std::exchange(known, units_.size()) != units_.size();) {
      for (auto each = clauses.begin(); each != clauses.end() && !conflict_; ++each) {
        propagate(*each);
      }
    }
  }

  // The conflict, after those of the units that it rests on. Takes back their values.
  std::vector<Position> reasons() {
    std::vector<Position> result;
    const auto cite = [&](Position at) {
      result.push_back(at);
      for (const Lit lit : clause_at(at)) {
        is_wanted_[(~lit).code()] = true;
      }
    };
    cite(std::exchange(conflict_, std::nullopt).value());
    for (const auto& [at, unit] : std::views::reverse(units_)) {
      is_false_[(~unit).code()] = false;
      if (is_wanted_[unit.code()]) {
        cite(at);
      }
    }
    for (const Position at : result) {
      for (const Lit lit : clause_at(at)) {
        is_wanted_[(~lit).code()] = false;
      }
    }
    std::ranges::reverse(result);
    return result;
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
  // The propagation that is under way.
  std::vector<bool> is_false_;  // by literal
  std::vector<bool> is_wanted_;
  std::vector<std::pair<Position, Lit>> units_;
  std::optional<Position> conflict_;
};

}  // namespace

void condense(GroundRefutation& refutation, const std::function<void(const Propagation&)>& sink) {
  Condenser(refutation, sink).run();
}

}  // namespace stabcert
