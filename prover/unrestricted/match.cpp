#include "prover/unrestricted/match.hpp"

#include <algorithm>
#include <ranges>

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_shifts = 8;

// The goal's variables are unknowns, numbered past those of the branch. A solution gives each a
// value in terms of the branch's variables and the unknowns that are still free.
using Solution = std::vector<Linear>;

class Matcher {
 public:
  Matcher(const Goal& goal, const Clause& branch, const Facts& facts, Effort& effort)
      : goal_(&goal), branch_(&branch), facts_(&facts), effort_(&effort) {}

  std::vector<Solution> run() {
    Solution unknowns;
    for (std::size_t j = 0; j < goal_->variables.size(); ++j) {
      unknowns.emplace_back(unknown(j));
    }
    extend(0, unknowns);
    return found_;
  }

 private:
  [[nodiscard]] Variable unknown(std::size_t j) const {
    return static_cast<Variable>(slot(facts_->next()) + j);
  }

  static void bind(Solution& solution, Variable variable, const Linear& value) {
    for (Linear& argument : solution) {
      argument = substitute(std::move(argument), variable, value);
    }
  }

  bool equate(Solution& solution, const Linear& pattern, const Linear& index) const {
    effort_->spend(25);
    const Linear difference = facts_->normal(at(*goal_, pattern, solution)) - index;
    for (const auto& [variable, coefficient] : std::views::reverse(difference.monomials)) {
      if (variable < facts_->next()) {
        return false;
      }
      if (const std::optional<Linear> unit = quotient(difference, coefficient)) {
        bind(solution, variable, variable - *unit);
        return true;
      }
    }
    return difference.constant == 0;
  }

  // A variable that the literals leave open stays what it is, if the branch still has it.
  void finish(Solution solution) {
    for (std::size_t j = 0; j < solution.size(); ++j) {
      const Variable own = goal_->variables[j];
      const bool in_scope = std::ranges::binary_search(facts_->variables(), own);
      bind(solution, unknown(j), in_scope ? facts_->normal(own) : Linear(0));
    }
    found_.push_back(std::move(solution));
  }

  void extend(std::size_t position, const Solution& solution) {
    if (position == goal_->members.size()) {
      finish(solution);
      return;
    }
    const auto& [pattern, negative] = goal_->members[position].literal;
    for (const Literal& literal : *branch_) {
      if (literal.atom.symbol != pattern.symbol || literal.negative != negative) {
        continue;
      }
      Solution extended = solution;
      bool fits = found_.size() < max_shifts;
      for (std::size_t j = 0; fits && j < pattern.indices.size(); ++j) {
        fits = equate(extended, pattern.indices[j], literal.atom.indices[j]);
      }
      if (fits) {
        extend(position + 1, extended);
      }
    }
  }

  const Goal* goal_;
  const Clause* branch_;
  const Facts* facts_;
  Effort* effort_;
  std::vector<Solution> found_;
};

}  // namespace

std::vector<std::vector<Linear>> shifts(const Goal& goal, const Clause& branch, const Facts& facts,
                                        Effort& effort) {
  effort.spend(1 + branch.size());
  const auto occurs = [&](const Member& member) {
    return std::ranges::any_of(branch, [&](const Literal& literal) {
      return literal.atom.symbol == member.literal.atom.symbol &&
             literal.negative == member.literal.negative;
    });
  };
  if (!std::ranges::all_of(goal.members, occurs)) {
    return {};
  }
  return Matcher(goal, branch, facts, effort).run();
}

}  // namespace stabcert::unrestricted
