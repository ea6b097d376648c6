#include "prover/unrestricted/tactics.hpp"

#include <algorithm>
#include <array>

namespace stabcert::unrestricted {
namespace {

constexpr std::array<Tactic, 6> repertoire{{{false, false, 1},
                                            {true, false, 1},
                                            {false, true, 1},
                                            {false, false, 8},
                                            {true, false, 8},
                                            {false, true, 8}}};

constexpr std::size_t max_level = 12;
constexpr std::size_t variations_in_level = 12;

}  // namespace

Signature signature_of(const Members& members, const Schema& schema) {
  Signature result;
  for (const Member& member : members) {
    if (means<Iteration, Recursion>(schema[member.literal.atom.symbol])) {
      result.emplace(member.literal.atom.symbol, member.literal.negative);
    }
  }
  return result;
}

Tactic Tactics::of(const Signature& signature) const {
  const auto chosen = choices_.find(signature);
  const std::size_t first = policy_ == Policy::unfold ? 1 : 0;
  return repertoire.at(chosen == choices_.end() ? first : chosen->second % repertoire.size());
}

// A branch that never closes repeats some kind of node, so the tactic for the most frequent kind is
// the first suspect. But the wrong choice may also have been made at a node above it.
void Tactics::blame(std::span<const Signature> branch) {
  ++failures_;
  if (policy_ != Policy::vary || branch.empty()) {
    return;
  }
  const auto recurrences = [&](const Signature& one) { return std::ranges::count(branch, one); };
  const std::set<Signature> distinct(branch.begin(), branch.end());
  const auto any = static_cast<std::ptrdiff_t>(random_() % distinct.size());
  ++choices_[failures_ % 2 != 0 ? std::ranges::max(distinct, {}, recurrences)
                                : *std::next(distinct.begin(), any)];
}

std::size_t Tactics::level() const {
  return std::min(policy_ == Policy::vary ? failures_ / variations_in_level : failures_, max_level);
}

}  // namespace stabcert::unrestricted
