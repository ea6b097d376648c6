#include "prover/tableau/ranks.hpp"

#include <algorithm>
#include <set>

#include "prover/base/walks.hpp"

namespace stabcert {
namespace {

// The ranks can take exponentially long to come back. From this one on, a rank also keeps the
// layers that all its own lead to, so it loops on itself.
constexpr std::size_t max_ranks = 64;

Rank next_rank(const Tableau& tableau, const Rank& rank) {
  std::set<std::size_t> next;
  for (const std::size_t layer : rank) {
    next.insert(tableau.layers[layer].successors.begin(), tableau.layers[layer].successors.end());
  }
  return {next.begin(), next.end()};
}

Rank closure_of(const Tableau& tableau, const Rank& rank) {
  const auto successors = [&](std::size_t layer) { return tableau.layers[layer].successors; };
  const auto all = reachable_from(std::set(rank.begin(), rank.end()), successors);
  return {all.begin(), all.end()};
}

}  // namespace

GlobalLoop detect_global_loop(const Tableau& tableau) {
  GlobalLoop loop;
  for (Rank rank = tableau.first_layers; !rank.empty(); rank = next_rank(tableau, rank)) {
    const auto includes = [&](const Rank& known) { return std::ranges::includes(known, rank); };
    if (const auto found = std::ranges::find_if(loop.ranks, includes); found != loop.ranks.end()) {
      loop.back = found - loop.ranks.begin();
      break;
    }
    if (loop.ranks.size() == max_ranks) {
      rank = closure_of(tableau, rank);
    }
    loop.ranks.push_back(rank);
  }
  return loop;
}

}  // namespace stabcert
