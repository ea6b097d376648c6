#include "prover/unrestricted/calls.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <utility>

namespace stabcert::unrestricted {
namespace {

constexpr Integer unbounded = Integer{1} << 40;

}  // namespace

void Calls::remove(const Edge& edge) {
  std::vector<Edge>& edges = edges_[edge.from];
  edges.erase(std::ranges::find(edges, edge));
}

// An edge says by how much a call may raise the rank, and a loop is sound only if the rank falls
// round it. All cycles so far do that, so longest paths exist, and the search below ends.
bool Calls::admits(const Edge& edge) const {
  std::map<std::size_t, Integer> longest{{edge.to, edge.rise.value_or(unbounded)}};
  for (std::deque<std::size_t> pending{edge.to}; !pending.empty(); pending.pop_front()) {
    const Integer here = longest[pending.front()];
    if (pending.front() == edge.from && here >= 0) {
      return false;
    }
    for (const Edge& next : edges_[pending.front()]) {
      const Integer length = stabcert::add(here, next.rise.value_or(unbounded));
      const auto [entry, is_new] = longest.try_emplace(next.to, length);
      if (is_new || entry->second < length) {
        entry->second = length;
        pending.push_back(next.to);
      }
    }
  }
  return true;
}

std::vector<std::size_t> Calls::reached_from(std::size_t start) const {
  std::vector<bool> seen(edges_.size());
  std::vector<std::size_t> reached{start};
  seen[start] = true;
  for (std::size_t j = 0; j < reached.size(); ++j) {
    for (const Edge& edge : edges_[reached[j]]) {
      if (!seen[edge.to]) {
        seen[edge.to] = true;
        reached.push_back(edge.to);
      }
    }
  }
  return reached;
}

// The checker wants a measure that falls at every call, not just round every cycle. Its first
// position, the level, is the number of nodes in reach, which falls at each call that is on no
// cycle. Round a cycle of s nodes the rank falls by at least 1, so s times the rank falls by s, and
// offsets spread that over the s calls.
std::vector<Height> Calls::heights(std::size_t root) const {
  std::vector<Height> result(edges_.size());
  const std::vector<std::size_t> nodes = reached_from(root);
  for (const std::size_t node : nodes) {
    result[node].level = std::ssize(reached_from(node));
  }
  std::map<Integer, std::vector<Edge>> cyclic;  // by level
  for (const std::size_t node : nodes) {
    for (const Edge& edge : edges_[node]) {
      if (result[edge.to].level == result[node].level) {
        cyclic[result[node].level].push_back(edge);
      }
    }
  }
  for (const auto& [level, edges] : cyclic) {
    const auto scale = std::ranges::count(result, level, &Height::level);
    const Integer lift = std::ranges::max(edges, {}, &Edge::lift).lift;
    for (bool changed = true; std::exchange(changed, false);) {
      for (const Edge& edge : edges) {
        Height& height = result[edge.from];
        const Integer least =
            stabcert::add(result[edge.to].offset, multiply(scale, edge.rise.value()) + 1);
        changed = changed || least > height.offset;
        height = {level, scale, lift, std::max(height.offset, least)};
      }
    }
  }
  return result;
}

}  // namespace stabcert::unrestricted
