#include "prover/unrestricted/descent.hpp"

#include <algorithm>
#include <set>

namespace stabcert::unrestricted {
namespace {

// A clause of the rule. `splits` are the assumed literals that it rests on: for each such ℓ it
// holds ¬ℓ, besides the Δ-variables.
struct Line {
  ClauseId id{};
  std::set<Lit> splits;
};

// Why a literal is on the branch. Its line is written when it is first used.
struct Reason {
  std::optional<Line> line;
  std::optional<std::size_t> clause;  // the one that left no choice; none for a split
};

using Branch = std::map<Lit, Reason>;

class Descent {
 public:
  Descent(const ClosedCase& closed, RuleBuilder& builder, Effort& effort)
      : closed_(&closed), builder_(&builder), effort_(&effort) {}

  ClauseId run() {
    for (std::size_t j = 0; j < closed_->premises.size(); ++j) {
      const Lit lit = closed_->premises[j];
      const auto id = static_cast<ClauseId>(j);
      if (branch_.contains(~lit)) {
        return builder_->add(Chain{id, {{~lit, line_of(~lit).id}}});
      }
      branch_.emplace(lit, Reason{Line{id, {}}, {}});
    }
    return close().id;
  }

 private:
  Line line_of(Lit lit) {
    Reason& reason = branch_.at(lit);
    if (!reason.line) {
      reason.line =
          reason.clause ? resolve(*reason.clause) : Line{builder_->add(Split{lit}), {lit}};
    }
    return *reason.line;
  }

  // Removes from a clause the literals that the branch contradicts.
  Line resolve(std::size_t clause) {
    Chain chain{builder_->clause(clause), {}};
    std::set<Lit> splits;
    for (const Lit lit : closed_->part.clauses()[clause]) {
      if (branch_.contains(~lit)) {
        Line other = line_of(~lit);
        chain.links.push_back({~lit, other.id});
        splits.merge(other.splits);
      }
    }
    return {chain.links.empty() ? chain.first : builder_->add(std::move(chain)), splits};
  }

  Line call(std::size_t clause) {
    Call step = std::get<Call>(closed_->part.source(clause).step);
    std::set<Lit> splits;
    for (const Lit lit : closed_->appeals.at(clause)) {
      Line given = line_of(lit);
      step.given.push_back(given.id);
      splits.merge(given.splits);
    }
    return {builder_->add(std::move(step)), splits};
  }

  // The clause with the fewest alternatives among those that the branch does not satisfy.
  std::pair<std::size_t, Lits> tightest() {
    effort_->spend(15 * closed_->core.size());
    std::optional<std::pair<std::size_t, Lits>> best;
    std::size_t least = SIZE_MAX;
    for (const std::size_t clause : closed_->core) {
      const Lits& lits = closed_->part.clauses()[clause];
      if (std::ranges::any_of(lits, [this](Lit lit) { return branch_.contains(lit); })) {
        continue;
      }
      Lits open = lits;
      std::erase_if(open, [this](Lit lit) { return branch_.contains(~lit); });
      const std::size_t cost = 2 * open.size() + closed_->appeals.count(clause);
      if (cost < least) {
        least = cost;
        best = {clause, open};
      }
    }
    return best.value();
  }

  // The ∨ rule on p ∨ ¬p: what closes the first branch is the clause for ¬p in the second.
  Line close() {
    Lits added;
    std::optional<Line> result;
    while (!result) {
      const auto [clause, open] = tightest();
      const bool is_call = closed_->appeals.contains(clause);
      if (open.empty()) {
        result = is_call ? call(clause) : resolve(clause);
        break;
      }
      added.push_back(open[0]);
      if (open.size() == 1 && !is_call) {
        branch_[open[0]] = {{}, clause};
        continue;
      }
      branch_[~open[0]] = {};
      Line first = close();
      branch_.erase(~open[0]);
      if (first.splits.erase(~open[0]) == 0) {
        result = first;
      }
      branch_[open[0]] = {first, {}};
    }
    for (const Lit lit : added) {
      branch_.erase(lit);
    }
    return *result;
  }

  const ClosedCase* closed_;
  RuleBuilder* builder_;
  Effort* effort_;
  Branch branch_;
};

}  // namespace

ClauseId descend(const ClosedCase& closed, RuleBuilder& builder, Effort& effort) {
  return Descent(closed, builder, effort).run();
}

}  // namespace stabcert::unrestricted
