// An and-inverter graph with latches, and its binary AIGER file.
#pragma once

#include <ostream>

#include "common/certificate.hpp"

namespace stabcert {

// A signal is a literal whose atom is a node. Equal gates are one node.
class Circuit {
 public:
  static Lit constant(bool value) { return {0, value}; }

  Lit input(std::string name);

  // A latch starts at 0, and then has the value that its source had one tick before.
  Lit latch();
  void connect(Lit latch, Lit source) { nodes_[latch.atom()].left = source; }

  Lit both(Lit a, Lit b);
  Lit either(Lit a, Lit b) { return ~both(~a, ~b); }
  Lit choose(Lit condition, Lit then, Lit otherwise);

  void write(std::ostream& out, Lit output) const;

 private:
  enum class Kind : std::uint8_t { zero, input, latch, gate };

  struct Node {
    Kind kind = Kind::zero;
    Lit left;
    Lit right;
  };

  Lit add_node(Node node);

  std::vector<Node> nodes_{Node{}};
  std::vector<std::string> names_;  // of the inputs
  std::map<std::pair<Lit, Lit>, Lit> gates_;
};

}  // namespace stabcert
