#include "prover/ic3/bdd.hpp"

#include <algorithm>

namespace stabcert {
namespace {

std::size_t mix(std::size_t a, std::size_t b, std::size_t c) {
  return (a * 0x9E3779B97F4A7C15U + b * 0xC2B2AE3D27D4EB4FU + c * 0x165667B19E3779F9U) >> 32U;
}

}  // namespace

Bdds::Bdds(const Budget& budget)
    : budget_(budget), nodes_(1), table_(1U << 12U), cache_(1U << 11U) {}

std::uint32_t& Bdds::slot_of(const Node& node) {
  for (std::size_t at = mix(node.level, node.high.code(), node.low.code()); true; ++at) {
    std::uint32_t& slot = table_[at & (table_.size() - 1)];
    if (slot == 0 || nodes_[slot] == node) {
      return slot;
    }
  }
}

Bdds::Computed& Bdds::computed(Bdd a, Bdd b, Bdd hidden) {
  return cache_[mix(a.code(), b.code(), hidden.code()) & (cache_.size() - 1)];
}

void Bdds::count() {
  if (++work_ % (1U << 16U) == 0) {
    budget_.poll();
  }
  if (work_ > limit_ || nodes_.size() >= max_nodes) {
    throw Suspended{};
  }
}

Bdd Bdds::make(Level level, Bdd high, Bdd low) {
  if (high == low) {
    return high;
  }
  if (2 * nodes_.size() > table_.size()) {
    table_.assign(4 * table_.size(), 0);
    for (std::uint32_t j = 1; j < nodes_.size(); ++j) {
      slot_of(nodes_[j]) = j;
    }
    const std::size_t entries = std::min<std::size_t>(table_.size() / 2, 1U << 22U);
    for (const Computed& entry : std::exchange(cache_, std::vector<Computed>(entries))) {
      computed(entry.a, entry.b, entry.hidden) = entry;
    }
  }
  const Node node = high.negative() ? Node{level, ~high, ~low} : Node{level, high, low};
  std::uint32_t& slot = slot_of(node);
  if (slot == 0) {
    slot = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back(node);
  }
  return {slot, high.negative()};
}

Bdd Bdds::literal(Level level, bool negative) {
  return make(level, constant(!negative), constant(negative));
}

Bdd Bdds::both_hiding(Bdd a, Bdd b, Bdd hidden) {
  if (b < a) {
    std::swap(a, b);
  }
  if (a == constant(false) || a == ~b) {
    return constant(false);
  }
  a = a == b ? constant(true) : a;
  const Level top = std::min(level(a), level(b));
  if (b == constant(true)) {
    return b;
  }
  while (level(hidden) < top) {
    hidden = nodes_[hidden.atom()].high;
  }
  if (a == constant(true) && hidden == constant(true)) {
    return b;
  }
  if (const Computed& known = computed(a, b, hidden);
      known.a == a && known.b == b && known.hidden == hidden) {
    return known.result;
  }
  count();
  const auto branch = [&](bool value) {
    return both_hiding(cofactor(a, top, value), cofactor(b, top, value), hidden);
  };
  Bdd result = branch(true);
  if (level(hidden) != top) {
    result = make(top, result, branch(false));
  } else if (result != constant(true)) {
    result = either(result, branch(false));
  }
  computed(a, b, hidden) = {a, b, hidden, result};
  return result;
}

Bdd Bdds::swap_twins(Bdd function) {
  if (function.atom() == 0) {
    return function;
  }
  // No conjunction is cached under the operand `false`.
  const Bdd tag = constant(false);
  if (const Computed& known = computed(tag, function, tag); known.a == tag && known.b == function) {
    return known.result;
  }
  count();
  const Level top = level(function);
  const Bdd high = swap_twins(cofactor(function, top, true));
  const Bdd result = make(top ^ 1U, high, swap_twins(cofactor(function, top, false)));
  computed(tag, function, tag) = {tag, function, tag, result};
  return result;
}

std::vector<Bdd> Bdds::nodes_of(Bdd function) {
  seen_.resize(nodes_.size());
  std::vector<Bdd> found;
  const auto visit = [&](Bdd edge) {
    if (edge.atom() != 0 && !seen_[edge.atom()]) {
      seen_[edge.atom()] = true;
      found.emplace_back(edge.atom(), false);
    }
  };
  visit(function);
  for (std::size_t j = 0; j < found.size(); ++j) {
    const Node node = nodes_[found[j].atom()];
    visit(node.high);
    visit(node.low);
  }
  for (const Bdd node : found) {
    seen_[node.atom()] = false;
  }
  work_ += found.size() / 2;
  std::ranges::sort(found);
  return found;
}

}  // namespace stabcert
