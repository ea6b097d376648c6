// What the solver makes of a conflict: a learnt clause or a core, and its resolution chain.
#include <algorithm>

#include "prover/sat/solver.hpp"

namespace stabcert {
namespace {

enum VariableMark : std::uint8_t { unmarked, implied, needed };

}  // namespace

inline void Solver::schedule(Lit lit) {
  if (mark_[lit.atom()] == unmarked) {
    mark_[lit.atom()] = implied;
    marked_.push_back(lit.atom());
    pending_.push_back(position_[lit.atom()]);
    std::ranges::push_heap(pending_);
  }
}

inline Lit Solver::latest_pending() {
  std::ranges::pop_heap(pending_);
  const Lit lit = trail_[pending_.back()];
  pending_.pop_back();
  return lit;
}

void Solver::unmark_all() {
  for (const std::size_t variable : marked_) {
    mark_[variable] = unmarked;
  }
  marked_.clear();
}

// Resolves up to the first unique implication point, which becomes learnt_[0].
void Solver::analyse(Reference conflict) {
  learnt_.assign(1, Lit{});
  std::size_t open = 0;
  std::size_t position = trail_.size();
  for (Reference clause = conflict; true; clause = reason_[trail_[position].atom()]) {
    clauses_[clause].used = true;
    work_ += clauses_[clause].size;
    for (const Lit lit : literals(clause)) {
      const std::size_t variable = lit.atom();
      if (mark_[variable] != unmarked || level_[variable] == 0) {
        continue;
      }
      mark_[variable] = implied;
      marked_.push_back(variable);
      activity_.bump(variable);
      if (level_[variable] == depth()) {
        ++open;
      } else {
        learnt_.push_back(lit);
        stamp_[level_[variable]] = conflicts_;
      }
    }
    do {
      --position;
    } while (mark_[trail_[position].atom()] == unmarked);
    if (--open == 0) {
      learnt_[0] = ~trail_[position];
      return;
    }
  }
}

// Whether the other literals of the learnt clause imply that this one is false.
bool Solver::redundant(Lit lit, unsigned distance) {
  const std::size_t variable = lit.atom();
  if (level_[variable] == 0 || (distance > 0 && mark_[variable] != unmarked)) {
    return mark_[variable] != needed;
  }
  if (reason_[variable] == none || stamp_[level_[variable]] != conflicts_ || distance > 100) {
    return false;
  }
  const bool result = std::ranges::all_of(literals(reason_[variable]), [&](Lit other) {
    return other.atom() == variable || redundant(other, distance + 1);
  });
  if (distance > 0) {
    mark_[variable] = result ? implied : needed;
    marked_.push_back(variable);
  }
  return result;
}

void Solver::learn(Reference conflict) {
  ++conflicts_;
  if (depth() == 0) {
    contradiction_ = derive(conflict, {});
    return;
  }
  stamp_.resize(std::max<std::size_t>(stamp_.size(), depth() + 1));
  analyse(conflict);
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(),
                               [&](Lit lit) { return redundant(lit, 0); }),
                learnt_.end());
  unmark_all();
  activity_.decay();

  const ClauseId line = derive(conflict, learnt_);
  if (learnt_.size() == 1) {
    backtrack(0);
    assign_unit(learnt_[0], line);
    return;
  }
  std::uint32_t glue = 1;
  for (const Lit lit : learnt_) {
    glue += std::exchange(stamp_[level_[lit.atom()]], 0) == conflicts_ ? 1U : 0U;
  }
  const auto earlier = [&](Lit a, Lit b) { return level_[a.atom()] < level_[b.atom()]; };
  std::iter_swap(learnt_.begin() + 1,
                 std::max_element(learnt_.begin() + 1, learnt_.end(), earlier));
  backtrack(level_[learnt_[1].atom()]);
  assign(learnt_[0], store(learnt_, line, glue));
}

void Solver::find_core(Lit failed) {
  core_.assign(1, failed);
  const std::size_t start = failed.atom();
  if (level_[start] == 0) {
    core_line_ = unit_line_[start];
    return;
  }
  // Only the causes are visited: the trail can be far longer, and a search asks for many cores.
  for (schedule(~failed); !pending_.empty();) {
    const Lit lit = latest_pending();
    if (reason_[lit.atom()] == none) {
      core_.push_back(lit);
      continue;
    }
    for (const Lit cause : literals(reason_[lit.atom()])) {
      if (level_[cause.atom()] > 0) {
        schedule(cause);
      }
    }
  }
  unmark_all();
  if (proof_ != nullptr && reason_[start] != none) {
    core_line_ = derive(reason_[start], core_);
  }
}

// The chain that resolves every variable but those of `kept` out of a clause, each with its reason.
// A reason holds only earlier literals, so if the latest on the trail goes first, none comes back.
ClauseId Solver::derive(Reference start, std::span<const Lit> kept) {
  if (proof_ == nullptr) {
    return {};
  }
  for (const Lit lit : kept) {
    mark_[lit.atom()] = needed;
    marked_.push_back(lit.atom());
  }
  const auto schedule_all = [&](Reference clause) {
    for (const Lit lit : literals(clause)) {
      schedule(lit);
    }
  };
  links_.clear();
  for (schedule_all(start); !pending_.empty();) {
    const Lit pivot = latest_pending();
    if (level_[pivot.atom()] == 0) {
      links_.push_back({pivot, unit_line_[pivot.atom()]});
    } else {
      links_.push_back({pivot, clauses_[reason_[pivot.atom()]].line});
      schedule_all(reason_[pivot.atom()]);
    }
  }
  unmark_all();
  return proof_->chain(clauses_[start].line, links_);
}

}  // namespace stabcert
