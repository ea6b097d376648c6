#include "prover/output/ground/resolver.hpp"

namespace stabcert {

Line Resolver::input(std::size_t position, std::span<const Lit> clause) {
  const LineId id{static_cast<std::uint32_t>(position), false};
  if (clause.empty()) {
    infer(clause, id, {});
  }
  return std::make_shared<GroundClause>(id, Lits(clause.begin(), clause.end()));
}

Line Resolver::split(std::size_t atom) {
  return std::make_shared<GroundClause>(LineId{}, tautology(atom));
}

LineId Resolver::infer(std::span<const Lit> resolvent, LineId first,
                       std::span<const Inference::Link> links) {
  const LineId id{inferences_++, true};
  if (!refuted_) {
    sink_({id, resolvent, first, links});
    refuted_ = resolvent.empty();
  }
  return id;
}

void Resolver::include(Lit lit) {
  if (lit.atom() >= pivots_.size()) {
    pivots_.resize(2 * lit.atom() + 1);
    has_.resize(2 * pivots_.size());
  }
  if (!has_[lit.code()]) {
    has_[lit.code()] = true;
    met_.push_back(lit);
  }
}

void Resolver::start(Line first) {
  for (const Lit lit : met_) {
    has_[lit.code()] = false;
    pivots_[lit.atom()] = false;
  }
  met_.clear();
  links_.clear();
  first_ = std::move(first);
  for (const Lit lit : first_->literals) {
    include(lit);
  }
}

// At n = 0, p_n and p_0 are one atom, so a step that was right on symbols can degenerate:
// - a parent that lacks its pivot is a subset of the resolvent, and is taken in its place;
// - so is C ∨ p, if the other parent is p ∨ ¬p;
// - a resolvent with a and ¬a becomes the tautology on a.
void Resolver::resolve(Lit pivot, const Line& other) {
  const Lits& literals = other->literals;
  if (!has(~pivot)) {
    return;
  }
  if (is_tautology(first_->literals) || !std::ranges::binary_search(literals, pivot)) {
    start(other);
    return;
  }
  if (is_tautology(literals)) {
    return;
  }
  bool pivot_returns = false;
  for (const Lit lit : literals) {
    if (lit != pivot && has(~lit)) {
      start(split(lit.atom()));
      return;
    }
    pivot_returns = pivot_returns || (lit.atom() < pivots_.size() && pivots_[lit.atom()]);
  }
  if (pivot_returns || (steps_ == Steps::binary && !links_.empty())) {
    start(finish());
  }
  has_[(~pivot).code()] = false;
  pivots_[pivot.atom()] = true;
  links_.push_back({pivot, other->id});
  for (const Lit lit : literals) {
    if (lit != pivot) {
      include(lit);
    }
  }
}

Line Resolver::finish() {
  if (links_.empty()) {
    return first_;
  }
  Lits resolvent;
  std::ranges::copy_if(met_, std::back_inserter(resolvent), [&](Lit lit) { return has(lit); });
  std::ranges::sort(resolvent);
  const LineId id = infer(resolvent, first_->id, links_);
  return std::make_shared<GroundClause>(id, std::move(resolvent));
}

}  // namespace stabcert
