#pragma once

#include <span>
#include <vector>

#include "common/certificate.hpp"

namespace stabcert {

using Lits = std::vector<Lit>;

// Sorts a clause and merges repeated literals. False if it is a tautology.
bool normalise(Lits& clause);

// The negation of each literal: the clause that excludes a cube, or the cube that a clause
// excludes.
Lits negated(Lits literals);

// The resolvent of two sorted clauses, of which the second has the pivot and the first ~pivot.
Lits resolvent(const Lits& first, const Lits& second, Lit pivot);

// A propositional resolution proof. Its lines are numbered by ClauseId in the order of their
// making, so a line follows its parents. In a chain every link has its pivot, and no pivot returns.
class Proof {
 public:
  // A line without parents. The tag says to the caller which clause it is.
  ClauseId leaf(std::size_t tag) { return push({ClauseId{}, links_.size(), 0, tag}); }

  // The leaf p ∨ ¬p has the tag split_tag + p.
  static constexpr std::size_t split_tag = std::size_t{1} << 40U;
  ClauseId split(std::size_t variable) { return leaf(split_tag + variable); }

  ClauseId chain(ClauseId first, std::span<const Link> links) {
    if (links.empty()) {
      return first;
    }
    links_.insert(links_.end(), links.begin(), links.end());
    return push({first, links_.size() - links.size(), links.size(), 0});
  }

  [[nodiscard]] std::size_t size() const { return lines_.size(); }
  [[nodiscard]] bool is_leaf(ClauseId id) const { return lines_[number(id)].length == 0; }
  [[nodiscard]] std::size_t tag(ClauseId id) const { return lines_[number(id)].tag; }
  [[nodiscard]] ClauseId first(ClauseId id) const { return lines_[number(id)].first; }
  [[nodiscard]] std::span<const Link> links(ClauseId id) const {
    return std::span(links_).subspan(lines_[number(id)].start, lines_[number(id)].length);
  }

  // The lines that the goals rest on, themselves included, parents first.
  [[nodiscard]] std::vector<ClauseId> cone(std::span<const ClauseId> goals) const;

  // The same without the lines that are `seen`, to which it adds the others.
  std::vector<ClauseId> cone(std::span<const ClauseId> goals, std::vector<bool>& seen) const;

 private:
  struct Line {
    ClauseId first;
    std::size_t start;
    std::size_t length;
    std::size_t tag;
  };

  ClauseId push(Line line) {
    lines_.push_back(line);
    return static_cast<ClauseId>(lines_.size() - 1);
  }

  std::vector<Line> lines_;
  std::vector<Link> links_;
};

}  // namespace stabcert
