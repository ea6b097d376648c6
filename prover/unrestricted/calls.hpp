// The graph of the nodes' appeals to each other. A loop is sound if the rank falls on the way
// round it, so an edge is admitted only if it leaves every cycle with a negative sum.
#pragma once

#include <optional>
#include <vector>

#include "common/linear.hpp"

namespace stabcert::unrestricted {

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  // The most by which the rank rises; nothing if that, or a lower bound of the rank, is unknown.
  std::optional<Integer> rise;
  Integer lift = 0;  // the factor of that lower bound
  bool operator==(const Edge&) const = default;
};

// The measure (level, scale · lifted rank + offset) falls along every edge.
struct Height {
  Integer level = 0;
  Integer scale = 0;  // 0 off every cycle
  Integer lift = 0;
  Integer offset = 0;
};

class Calls {
 public:
  void add_node() { edges_.emplace_back(); }
  void add(const Edge& edge) { edges_[edge.from].push_back(edge); }
  void remove(const Edge& edge);

  [[nodiscard]] bool admits(const Edge& edge) const;

  // The nodes to which a path leads, the start included.
  [[nodiscard]] std::vector<std::size_t> reached_from(std::size_t start) const;

  // By node; only those that the root reaches are filled in.
  [[nodiscard]] std::vector<Height> heights(std::size_t root) const;

 private:
  std::vector<std::vector<Edge>> edges_;
};

}  // namespace stabcert::unrestricted
