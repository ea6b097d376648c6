// The solver's search: clauses, propagation, decisions and restarts.
#include "prover/sat/solver.hpp"

#include <algorithm>
#include <bit>

namespace stabcert {
namespace {

// 1, 1, 2, 1, 1, 2, 4, ... for positions from 1.
std::uint64_t luby(std::uint64_t position) {
  while (!std::has_single_bit(position + 1)) {
    position -= std::bit_floor(position) - 1;
  }
  return (position + 1) / 2;
}

}  // namespace

void Solver::reserve(std::size_t count) {
  if (count <= variables()) {
    return;
  }
  watches_.resize(2 * count);
  value_.resize(2 * count, 0);
  level_.resize(count, 0);
  position_.resize(count, 0);
  reason_.resize(count, none);
  unit_line_.resize(count);
  phase_.resize(count, 1);
  mark_.resize(count, 0);
  activity_.reserve(count);
}

std::size_t Solver::new_variable() {
  reserve(variables() + 1);
  return variables() - 1;
}

void Solver::add(std::span<const Lit> clause, ClauseId line) {
  backtrack(0);
  scratch_.assign(clause.begin(), clause.end());
  if (contradiction_ || !normalise(scratch_)) {
    return;
  }
  reserve(scratch_.empty() ? 0 : scratch_.back().atom() + 1);
  work_ += scratch_.size();
  if (std::ranges::any_of(scratch_, [&](Lit lit) { return value(lit) > 0; })) {
    return;
  }
  links_.clear();
  std::erase_if(scratch_, [&](Lit lit) {
    if (value(lit) < 0) {
      links_.push_back({~lit, unit_line_[lit.atom()]});
    }
    return value(lit) < 0;
  });
  line = proof_ != nullptr ? proof_->chain(line, links_) : line;
  if (scratch_.empty()) {
    contradiction_ = line;
  } else if (scratch_.size() == 1) {
    assign_unit(scratch_[0], line);
  } else {
    for (const Lit lit : scratch_) {
      activity_.insert(lit.atom());
    }
    store(scratch_, line, 0);
  }
}

Solver::Reference Solver::store(std::span<const Lit> clause, ClauseId line, std::uint32_t glue) {
  clauses_.push_back({static_cast<std::uint32_t>(pool_.size()),
                      static_cast<std::uint32_t>(clause.size()), line, glue, true});
  pool_.insert(pool_.end(), clause.begin(), clause.end());
  const auto reference = static_cast<Reference>(clauses_.size() - 1);
  watch(reference);
  return reference;
}

void Solver::watch(Reference clause) {
  const std::span<Lit> lits = literals(clause);
  const bool binary = lits.size() == 2;
  watches_[lits[0].code()].push_back({lits[1], clause & 0x7FFFFFFFU, binary});
  watches_[lits[1].code()].push_back({lits[0], clause & 0x7FFFFFFFU, binary});
}

void Solver::assign(Lit lit, Reference reason) {
  const std::size_t variable = lit.atom();
  if (proof_ != nullptr && starts_.empty() && reason != none) {
    unit_line_[variable] = derive(reason, {&lit, 1});
  }
  value_[lit.code()] = 1;
  value_[(~lit).code()] = -1;
  level_[variable] = depth();
  position_[variable] = static_cast<std::uint32_t>(trail_.size());
  reason_[variable] = reason;
  trail_.push_back(lit);
}

void Solver::assign_unit(Lit lit, ClauseId line) {
  assign(lit, none);
  unit_line_[lit.atom()] = line;
}

void Solver::backtrack(std::uint32_t level) {
  if (depth() <= level) {
    return;
  }
  for (std::size_t j = trail_.size(); j-- > starts_[level];) {
    const Lit lit = trail_[j];
    value_[lit.code()] = 0;
    value_[(~lit).code()] = 0;
    prefer(lit);
    activity_.insert(lit.atom());
  }
  trail_.resize(starts_[level]);
  starts_.resize(level);
  propagated_ = trail_.size();
  ordered_ = 0;
}

// One that is not false, if there is one. Starting at the front each time would be quadratic in a
// long clause (Gent, "Optimal Implementation of Watched Literals and More General Techniques").
inline Lit* Solver::unwatched_literal(Reference clause) {
  Stored& stored = clauses_[clause];
  Lit* const lits = pool_.data() + stored.start;
  std::uint32_t at = stored.resume;
  for (std::uint32_t tried = 2; tried < stored.size; ++tried) {
    if (value(lits[at]) >= 0) {
      stored.resume = at;
      return lits + at;
    }
    at = at + 1 < stored.size ? at + 1 : 2;
  }
  return nullptr;
}

Solver::Reference Solver::propagate() {
  Reference conflict = none;
  while (conflict == none && propagated_ < trail_.size()) {
    const Lit falsified = ~trail_[propagated_++];
    std::vector<Watch>& watches = watches_[falsified.code()];
    work_ += 2 + watches.size();
    auto kept = watches.begin();
    auto next = watches.begin();
    while (conflict == none && next != watches.end()) {
      Watch entry = *next++;
      if (value(entry.blocker) <= 0 && entry.binary == 0) {
        const std::span<Lit> lits = literals(entry.clause);
        if (lits[0] == falsified) {
          std::swap(lits[0], lits[1]);
        }
        entry.blocker = lits[0];
        if (value(lits[0]) <= 0) {
          if (Lit* const other = unwatched_literal(entry.clause)) {
            std::swap(lits[1], *other);
            watches_[lits[1].code()].push_back(entry);
            continue;
          }
        }
      }
      *kept++ = entry;
      if (value(entry.blocker) < 0) {
        conflict = entry.clause;
      } else if (value(entry.blocker) == 0) {
        assign(entry.blocker, entry.clause);
      }
    }
    watches.erase(kept, next);
  }
  return conflict;
}

std::optional<Lit> Solver::choose() {
  for (; ordered_ < order_.size(); ++ordered_) {
    if (const std::size_t variable = order_[ordered_]; value({variable, false}) == 0) {
      return Lit(variable, phase_[variable] != 0);
    }
  }
  while (trail_.size() < variables() && !activity_.empty()) {
    const std::size_t variable = activity_.pop();
    if (value({variable, false}) == 0) {
      return Lit(variable, phase_[variable] != 0);
    }
  }
  return std::nullopt;
}

// Drops the clauses that hold at level 0, and learnt ones that have lain idle.
void Solver::forget() {
  backtrack(0);
  const bool idle_too = conflicts_ >= next_forget_;
  for (std::vector<Watch>& watches : watches_) {
    watches.clear();
  }
  const std::vector<Stored> old_clauses = std::exchange(clauses_, {});
  const Lits old_pool = std::exchange(pool_, {});
  for (const Stored& clause : old_clauses) {
    const auto lits = std::span(old_pool).subspan(clause.start, clause.size);
    const bool idle = idle_too && clause.glue > 3 && !clause.used;
    if (!idle && std::ranges::none_of(lits, [&](Lit lit) { return value(lit) > 0; })) {
      store(lits, clause.line, clause.glue);
      clauses_.back().used = clause.used && !idle_too;
    }
  }
  work_ += old_pool.size();
  units_at_forget_ = trail_.size();
  if (idle_too) {
    next_forget_ = conflicts_ + 4000 + conflicts_ / 16;
  }
}

bool Solver::solve(std::span<const Lit> assumptions) {
  return *solve_within(assumptions, std::numeric_limits<std::uint64_t>::max());
}

std::optional<bool> Solver::solve_within(std::span<const Lit> assumptions, std::uint64_t limit) {
  for (const Lit lit : assumptions) {
    reserve(lit.atom() + 1);
  }
  // The levels of the assumptions that this call shares with the last need not be redone.
  const auto shared = std::ranges::mismatch(assumptions, assumed_).in1 - assumptions.begin();
  backtrack(static_cast<std::uint32_t>(shared));
  assumed_.assign(assumptions.begin(), assumptions.end());
  if (depth() == 0 && trail_.size() > units_at_forget_ + 100 + clauses_.size() / 16) {
    forget();
  }
  const std::optional<bool> answer = search(assumptions, limit);
  if (contradiction_) {
    core_.clear();
    core_line_ = *contradiction_;
  }
  return answer;
}

std::optional<bool> Solver::search(std::span<const Lit> assumptions, std::uint64_t limit) {
  std::uint64_t restarts = 1;
  std::uint64_t next_restart = conflicts_ + 100;
  while (!contradiction_) {
    if (work_ > next_poll_) {
      budget_->poll();
      next_poll_ = work_ + 200'000;
    }
    if (const Reference conflict = propagate(); conflict != none) {
      learn(conflict);
    } else if (work_ > limit) {
      return std::nullopt;
    } else if (conflicts_ >= next_forget_) {
      forget();
    } else if (conflicts_ >= next_restart) {
      backtrack(static_cast<std::uint32_t>(assumptions.size()));
      next_restart = conflicts_ + 100 * luby(++restarts);
    } else if (depth() < assumptions.size()) {
      const Lit assumption = assumptions[depth()];
      if (value(assumption) < 0) {
        find_core(assumption);
        return false;
      }
      starts_.push_back(trail_.size());
      if (value(assumption) == 0) {
        assign(assumption, none);
      }
    } else if (const std::optional<Lit> decision = choose()) {
      starts_.push_back(trail_.size());
      assign(*decision, none);
    } else {
      return true;
    }
  }
  return false;
}

}  // namespace stabcert
