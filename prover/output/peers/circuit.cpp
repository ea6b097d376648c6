#include "prover/output/peers/circuit.hpp"

#include <algorithm>

namespace stabcert {
namespace {

constexpr std::size_t max_circuit_nodes = 4'000'000;

// Seven bits a byte, lowest first; the high bit says that more follow.
void write_difference(std::ostream& out, std::size_t value) {
  for (; value >= 0x80; value >>= 7U) {
    out.put(static_cast<char>(value | 0x80U));
  }
  out.put(static_cast<char>(value));
}

}  // namespace

Lit Circuit::add_node(Node node) {
  if (nodes_.size() >= max_circuit_nodes) {
    throw LimitReached("the circuit is past the limit of " + std::to_string(max_circuit_nodes) +
                       " nodes");
  }
  nodes_.push_back(node);
  return {nodes_.size() - 1, false};
}

Lit Circuit::input(std::string name) {
  names_.push_back(std::move(name));
  return add_node({Kind::input});
}

Lit Circuit::latch() {
  return add_node({Kind::latch});
}

Lit Circuit::both(Lit a, Lit b) {
  if (b < a) {
    std::swap(a, b);
  }
  if (a == constant(false) || a == ~b) {
    return constant(false);
  }
  if (a == constant(true) || a == b) {
    return b;
  }
  const auto [gate, is_new] = gates_.try_emplace({a, b});
  if (is_new) {
    gate->second = add_node({Kind::gate, a, b});
  }
  return gate->second;
}

Lit Circuit::choose(Lit condition, Lit then, Lit otherwise) {
  const Lit first = both(condition, then);
  return either(first, both(~condition, otherwise));
}

// The format numbers the inputs first, then the latches, then the gates after their operands.
void Circuit::write(std::ostream& out, Lit output) const {
  std::map<Kind, std::vector<std::size_t>> by_kind;
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    by_kind[nodes_[node].kind].push_back(node);
  }
  std::vector<std::size_t> numbers(nodes_.size());
  std::size_t next = 0;
  for (const auto& [kind, nodes] : by_kind) {
    for (const std::size_t node : nodes) {
      numbers[node] = next++;
    }
  }
  const auto code = [&](Lit signal) {
    return Lit(numbers[signal.atom()], signal.negative()).code();
  };

  out << "aig " << nodes_.size() - 1 << ' ' << names_.size() << ' ' << by_kind[Kind::latch].size()
      << " 1 " << gates_.size() << '\n';
  for (const std::size_t latch : by_kind[Kind::latch]) {
    out << code(nodes_[latch].left) << '\n';
  }
  out << code(output) << '\n';
  for (const std::size_t gate : by_kind[Kind::gate]) {
    const auto [low, high] = std::minmax({code(nodes_[gate].left), code(nodes_[gate].right)});
    write_difference(out, 2 * numbers[gate] - high);
    write_difference(out, high - low);
  }
  for (std::size_t j = 0; j < names_.size(); ++j) {
    out << 'i' << j << ' ' << names_[j] << '\n';
  }
}

}  // namespace stabcert
