// Binary decision diagrams with complement edges. Work is counted, so that a search can be
// suspended at the same point on every run; results found so far stay in the cache.
#pragma once

#include <cstdint>
#include <vector>

#include "prover/base/budget.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

// A function is a literal whose atom is a node.
using Bdd = Lit;

class Bdds {
 public:
  // Thrown by any operation when work() passes the limit, or the nodes are used up.
  struct Suspended {};

  using Level = std::uint32_t;  // a variable; the lower ones are nearer the root

  static Bdd constant(bool value) { return {0, !value}; }

  explicit Bdds(const Budget& budget);

  Bdd literal(Level level, bool negative);
  Bdd both(Bdd a, Bdd b) { return both_hiding(a, b, constant(true)); }
  Bdd either(Bdd a, Bdd b) { return ~both(~a, ~b); }

  // ∃ hidden. a ∧ b, where `hidden` is a conjunction of variables.
  Bdd both_hiding(Bdd a, Bdd b, Bdd hidden);

  // Swaps each level 2j with 2j+1. The function must not depend on both.
  Bdd swap_twins(Bdd function);

  [[nodiscard]] Level level(Bdd function) const { return nodes_[function.atom()].level; }
  [[nodiscard]] Bdd cofactor(Bdd function, Level at, bool value) const {
    const Node& node = nodes_[function.atom()];
    const Bdd child = value ? node.high : node.low;
    return node.level != at ? function : function.negative() ? ~child : child;
  }

  // The function's nodes but the constant, children first.
  std::vector<Bdd> nodes_of(Bdd function);

  void set_limit(std::uint64_t limit) { limit_ = limit; }
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  static constexpr std::size_t max_nodes = std::size_t{1} << 24U;

  struct Node {
    Level level = UINT32_MAX;
    Bdd high;  // never negative
    Bdd low;
    bool operator==(const Node&) const = default;
  };

  struct Computed {
    Bdd a;
    Bdd b;
    Bdd hidden;
    Bdd result;
  };

  Bdd make(Level level, Bdd high, Bdd low);
  std::uint32_t& slot_of(const Node& node);
  Computed& computed(Bdd a, Bdd b, Bdd hidden);
  void count();

  const Budget& budget_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> table_;  // of nodes, with open addressing
  std::vector<Computed> cache_;
  std::vector<bool> seen_;
  std::uint64_t work_ = 0;
  std::uint64_t limit_ = UINT64_MAX;
};

}  // namespace stabcert
