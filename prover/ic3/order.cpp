#include "prover/ic3/order.hpp"

#include <algorithm>
#include <numeric>

namespace stabcert {
namespace {

using Vertices = std::vector<std::size_t>;

// The sets of variables that share a clause of the step. A state variable is one vertex.
struct Hypergraph {
  std::vector<Vertices> edges;
  std::vector<std::vector<std::size_t>> incident;
  Vertices hubs;  // variables such as a clock enable, which would make all others neighbours
};

Hypergraph hypergraph_of(const Machine& machine) {
  Hypergraph graph{{}, std::vector<Vertices>(machine.variables), {}};
  for (const Lits& clause : machine.step) {
    Vertices& edge = graph.edges.emplace_back();
    for (const Lit lit : clause) {
      edge.push_back(lit.atom() < 2 * machine.size ? lit.atom() % machine.size : lit.atom());
    }
    std::ranges::sort(edge);
    edge.erase(std::ranges::unique(edge).begin(), edge.end());
  }
  std::ranges::sort(graph.edges);
  graph.edges.erase(std::ranges::unique(graph.edges).begin(), graph.edges.end());
  std::size_t incidences = 0;
  for (std::size_t j = 0; j < graph.edges.size(); ++j) {
    for (const std::size_t vertex : graph.edges[j]) {
      graph.incident[vertex].push_back(j);
      ++incidences;
    }
  }
  const auto used = static_cast<std::size_t>(
      std::ranges::count_if(graph.incident, [](const Vertices& edges) { return !edges.empty(); }));
  for (std::size_t vertex = 0; vertex < machine.variables; ++vertex) {
    if (graph.incident[vertex].size() * used > 6 * incidences) {
      graph.hubs.push_back(vertex);
      for (const std::size_t edge : std::exchange(graph.incident[vertex], {})) {
        std::erase(graph.edges[edge], vertex);
      }
    }
  }
  return graph;
}

// What can be reached from the vertices, nearest first.
Vertices breadth_first(const Hypergraph& graph, Vertices order) {
  std::vector<bool> seen(graph.incident.size());
  std::vector<bool> crossed(graph.edges.size());
  std::ranges::for_each(order, [&](std::size_t vertex) { seen[vertex] = true; });
  for (std::size_t j = 0; j < order.size(); ++j) {
    for (const std::size_t edge : graph.incident[order[j]]) {
      if (crossed[edge]) {
        continue;
      }
      crossed[edge] = true;
      for (const std::size_t vertex : graph.edges[edge]) {
        if (!seen[vertex]) {
          seen[vertex] = true;
          order.push_back(vertex);
        }
      }
    }
  }
  return order;
}

// Moves each vertex of a component to the mean of its edges' centres (Aloul, Markov and Sakallah,
// "FORCE"). The tables of positions and centres serve all components.
void relax(const Hypergraph& graph, Vertices& order, std::vector<double>& position,
           std::vector<double>& centre) {
  std::vector<double> wanted(order.size());
  std::vector<std::size_t> edges;
  for (const std::size_t vertex : order) {
    std::ranges::copy_if(graph.incident[vertex], std::back_inserter(edges),
                         [&](std::size_t edge) { return graph.edges[edge].front() == vertex; });
  }
  for (int round = 0; round < 12; ++round) {
    for (std::size_t j = 0; j < order.size(); ++j) {
      position[order[j]] = static_cast<double>(j);
    }
    for (const std::size_t edge : edges) {
      centre[edge] = 0;
      for (const std::size_t vertex : graph.edges[edge]) {
        centre[edge] += position[vertex] / static_cast<double>(graph.edges[edge].size());
      }
    }
    for (std::size_t j = 0; j < order.size(); ++j) {
      double sum = position[order[j]];
      for (const std::size_t edge : graph.incident[order[j]]) {
        sum += centre[edge];
      }
      wanted[j] = sum / static_cast<double>(graph.incident[order[j]].size() + 1);
    }
    for (std::size_t j = 0; j < order.size(); ++j) {
      position[order[j]] = wanted[j];
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t vertex) { return position[vertex]; });
  }
}

// The own variables of `base` or `top`, farthest from the state last: from that end they are
// removed one by one, as the steps that the part spells out are taken.
void append_locals(const Machine& machine, const std::vector<Lits>& clauses, Vertices& order) {
  Hypergraph graph{{}, std::vector<Vertices>(machine.variables), {}};
  for (const Lits& clause : clauses) {
    Vertices& edge = graph.edges.emplace_back();
    for (const Lit lit : clause) {
      edge.push_back(lit.atom());
      graph.incident[lit.atom()].push_back(graph.edges.size() - 1);
    }
  }
  Vertices state(machine.size);
  std::iota(state.begin(), state.end(), 0);
  const Vertices near_first = breadth_first(graph, state);
  order.insert(order.end(), near_first.begin() + std::ssize(state), near_first.end());
}

// Spreads out from the roots, which keep their order; every other vertex goes to the root from
// which it is first reached. Few roots have no order worth keeping, so then distance alone counts.
Vertices beside_neighbours(const Hypergraph& graph, const Vertices& roots) {
  Vertices order = breadth_first(graph, roots);
  std::vector<std::size_t> home(graph.incident.size(), SIZE_MAX);
  std::vector<bool> crossed(graph.edges.size());
  for (std::size_t j = 0; j < order.size(); ++j) {
    home[order[j]] = j < roots.size() ? j : home[order[j]];
    for (const std::size_t edge : graph.incident[order[j]]) {
      if (crossed[edge]) {
        continue;
      }
      crossed[edge] = true;
      for (const std::size_t vertex : graph.edges[edge]) {
        home[vertex] = home[vertex] == SIZE_MAX ? home[order[j]] : home[vertex];
      }
    }
  }
  if (roots.size() * roots.size() > order.size()) {
    std::ranges::stable_sort(order, {}, [&](std::size_t vertex) { return home[vertex]; });
  }
  return order;
}

// The state variables of `top` that are not `seen`, as its clauses meet them.
Vertices state_in_top(const Machine& machine, std::vector<bool> seen) {
  Vertices order;
  for (const Lits& clause : machine.top) {
    for (const Lit lit : clause) {
      if (lit.atom() < machine.size && !seen[lit.atom()]) {
        seen[lit.atom()] = true;
        order.push_back(lit.atom());
      }
    }
  }
  return order;
}

}  // namespace

std::vector<std::size_t> arrange(const Machine& machine, Arrangement arrangement) {
  const Hypergraph graph = hypergraph_of(machine);
  Vertices order = graph.hubs;
  Vertices apart;  // from the step
  std::vector<bool> placed(machine.variables);
  std::vector<double> position(machine.variables);
  std::vector<double> centre(graph.edges.size());
  std::ranges::for_each(order, [&](std::size_t vertex) { placed[vertex] = true; });
  if (arrangement == Arrangement::from_top) {
    for (const std::size_t vertex : beside_neighbours(graph, state_in_top(machine, placed))) {
      placed[vertex] = true;
      order.push_back(vertex);
    }
  }
  for (std::size_t vertex = 0; vertex < machine.variables; ++vertex) {
    if (placed[vertex] || (vertex >= machine.size && vertex < 2 * machine.size)) {
      continue;
    }
    if (graph.incident[vertex].empty()) {
      (vertex < machine.size ? order : apart).push_back(vertex);
      continue;
    }
    // What is farthest from the farthest vertex is near an end of the component.
    Vertices component = breadth_first(graph, {vertex});
    component = breadth_first(graph, {breadth_first(graph, {component.back()}).back()});
    relax(graph, component, position, centre);
    std::ranges::for_each(component, [&](std::size_t member) { placed[member] = true; });
    order.insert(order.end(), component.begin(), component.end());
  }
  const std::size_t first = order.size();
  append_locals(machine, machine.base, order);
  append_locals(machine, machine.top, order);
  std::ranges::for_each(std::span(order).subspan(first), [&](auto v) { placed[v] = true; });
  std::ranges::copy_if(apart, std::back_inserter(order), [&](auto v) { return !placed[v]; });
  return order;
}

}  // namespace stabcert
