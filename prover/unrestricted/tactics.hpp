// No one order of the rules closes every tableau that some order closes. So nodes with the same
// iterations share a tactic, and after a failure some of those on the failing branch get the next.
#pragma once

#include <random>
#include <span>

#include "prover/unrestricted/goal.hpp"

namespace stabcert::unrestricted {

struct Tactic {
  // true: the strategy of section 5.5, which unfolds the longest iterations. false: takes from an
  // iteration the bodies that bear on the branch's literals.
  bool unfolds = false;
  bool upwards = false;     // begins with the literal of the lowest index, not the highest
  Integer short_range = 1;  // an iteration known to be no longer is unfolded to its end at once
};

// The iterations and defined symbols of a node, with their signs.
using Signature = std::set<std::pair<SymbolId, bool>>;

Signature signature_of(const Members& members, const Schema& schema);

class Tactics {
 public:
  enum class Policy : std::uint8_t { instantiate, unfold, vary };

  explicit Tactics(Policy policy) : policy_(policy) {}

  [[nodiscard]] Tactic of(const Signature& signature) const;

  // Notes the nodes of a branch that did not close, from the root on.
  void blame(std::span<const Signature> branch);

  // Rises with the failures. An attempt of a higher level goes deeper and samples further out.
  [[nodiscard]] std::size_t level() const;

 private:
  Policy policy_;
  std::size_t failures_ = 0;
  std::map<Signature, std::size_t> choices_;
  std::minstd_rand random_;  // NOLINT(cert-msc*): a fixed sequence keeps the output the same
};

}  // namespace stabcert::unrestricted
