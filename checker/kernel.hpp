// The resolution kernel. It sees literals as numbers, and knows nothing of indices or schemata.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "common/certificate.hpp"

namespace stabcert {

using LitSpan = std::span<const Lit>;

// Clauses, numbered from 0. Adding one ends the life of every span into the list.
class ClauseList {
 public:
  void push_back(LitSpan clause) {
    std::size_t end = literals();
    if (end + clause.size() > lits_.size()) {
      lits_.resize(end + clause.size());
    }
    for (const Lit lit : clause) {
      lits_[end++] = lit;
    }
    bounds_.push_back(end);
  }

  void clear() { bounds_.resize(1); }

  LitSpan operator[](std::size_t j) const {
    return LitSpan(lits_).subspan(bounds_[j], bounds_[j + 1] - bounds_[j]);
  }

  [[nodiscard]] std::size_t literals() const { return bounds_.back(); }

 private:
  std::vector<Lit> lits_;  // never shrinks, so that a rule that runs again allocates nothing
  std::vector<std::size_t> bounds_{0};
};

// The clause that is being worked on: a set, so order and repetition mean nothing.
class LitSet {
 public:
  // Makes room for the literals of that many atoms.
  void reserve(std::size_t atoms) {
    members_.resize(std::max(members_.size(), 2 * atoms));
    position_.resize(members_.size());
  }

  [[nodiscard]] bool contains(Lit lit) const {
    const std::size_t position = position_[lit.code()];
    return position < size_ && members_[position] == lit;
  }

  void insert(Lit lit) {
    if (!contains(lit)) {
      position_[lit.code()] = static_cast<std::uint32_t>(size_);
      members_[size_++] = lit;
    }
  }

  void erase(Lit lit) {
    if (contains(lit)) {
      const Lit last = members_[--size_];
      members_[position_[lit.code()]] = last;
      position_[last.code()] = position_[lit.code()];
    }
  }

  void insert(LitSpan clause) {
    for (const Lit lit : clause) {
      insert(lit);
    }
  }

  void assign(LitSpan clause) {
    size_ = 0;
    insert(clause);
  }

  [[nodiscard]] LitSpan lits() const { return LitSpan(members_).first(size_); }

 private:
  std::vector<Lit> members_;             // the first size_ count
  std::vector<std::uint32_t> position_;  // of each member; anything for other literals
  std::size_t size_ = 0;
};

inline bool contains(LitSpan clause, Lit lit) {
  return std::ranges::find(clause, lit) != clause.end();
}

// C ∨ ¬p,  D ∨ p  ⊢  C ∨ D
//
// Only ¬p leaves the first parent and only p the second, so a tautology proves nothing. A parent
// that lacks its literal is itself the result. Either way the result follows from the parents.
inline void resolve(LitSet& clause, LitSpan other, Lit pivot) {
  if (!clause.contains(~pivot)) {
    return;
  }
  if (!contains(other, pivot)) {
    clause.assign(other);
    return;
  }
  clause.erase(~pivot);
  for (const Lit lit : other) {
    if (lit != pivot) {
      clause.insert(lit);
    }
  }
}

// C  ⊢  C ∨ D
inline bool subsumes(LitSpan clause, const LitSet& weaker) {
  return std::ranges::all_of(clause, [&](Lit lit) { return weaker.contains(lit); });
}

}  // namespace stabcert
