// Walks through graphs. Names and calls nest as deep as n, so neither of these recurses.
#pragma once

#include <set>
#include <utility>
#include <vector>

namespace stabcert {

// The nodes, and all that they lead to. `successors` is asked about each of them once.
template <typename Node, typename Successors>
std::set<Node> reachable_from(std::set<Node> nodes, const Successors& successors) {
  for (std::vector<Node> pending(nodes.begin(), nodes.end()); !pending.empty();) {
    const Node node = std::move(pending.back());
    pending.pop_back();
    for (const Node& next : successors(node)) {
      if (nodes.insert(next).second) {
        pending.push_back(next);
      }
    }
  }
  return nodes;
}

// Visits what `root` leads to, each node after its successors, and of those the last first. It
// passes over the nodes in the set `done`, and adds the others to it.
template <typename Node, typename Set, typename Successors, typename Visit>
void in_postorder(Node root, Set& done, const Successors& successors, const Visit& visit) {
  std::vector<std::pair<Node, bool>> stack{{root, false}};
  while (!stack.empty()) {
    const auto [node, is_finished] = stack.back();
    stack.pop_back();
    if (is_finished) {
      visit(node);
    } else if (done.insert(node).second) {
      stack.emplace_back(node, true);
      for (const Node next : successors(node)) {
        stack.emplace_back(next, false);
      }
    }
  }
}

}  // namespace stabcert
