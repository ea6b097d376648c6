#include "tests/support/circuit.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>

namespace stabcert::testing {
namespace {

std::size_t variable_of(int literal) {
  return static_cast<std::size_t>(std::abs(literal));
}
std::size_t code_of(int literal) {
  return 2 * variable_of(literal) + (literal < 0 ? 1 : 0);
}

// It learns a clause from each conflict, without which chains of (+) would take for ever.
class Dpll {
 public:
  explicit Dpll(int variables)
      : cells_(variable_of(variables) + 1), occurrences_(code_of(-variables) + 1) {}

  void add(std::vector<int> clause) {
    for (const int literal : clause) {
      occurrences_[code_of(literal)].push_back(clauses_.size());
    }
    pending_.push_back(clauses_.size());
    clauses_.push_back(std::move(clause));
  }

  bool solve() {
    while (true) {
      if (!propagate()) {
        if (level_ == 0) {
          return false;
        }
        learn();
      } else if (const int literal = choose(); literal != 0) {
        ++level_;
        assign(literal, 0);
      } else {
        return true;
      }
    }
  }

 private:
  struct Cell {
    int literal = 0;  // the one that is true, if any
    int level = 0;
    std::size_t reason = 0;
    int last_conflict = 0;
  };

  Cell& cell(int literal) { return cells_[variable_of(literal)]; }

  void assign(int literal, std::size_t reason) {
    cell(literal) = {literal, level_, reason, cell(literal).last_conflict};
    trail_.push_back(literal);
    const auto& touched = occurrences_[code_of(-literal)];
    pending_.insert(pending_.end(), touched.begin(), touched.end());
  }

  // On a conflict, the false clause is the last that is pending.
  bool propagate() {
    while (!pending_.empty()) {
      const std::size_t position = pending_.back();
      const std::vector<int>& clause = clauses_[position];
      const auto alive = [this](int literal) { return cell(literal).literal != -literal; };
      const auto first = std::ranges::find_if(clause, alive);
      if (first == clause.end()) {
        return false;
      }
      pending_.pop_back();
      if (cell(*first).literal == 0 && std::none_of(first + 1, clause.end(), alive)) {
        assign(*first, position);
      }
    }
    return true;
  }

  int choose() {
    std::size_t best = 0;
    for (std::size_t j = 1; j < cells_.size(); ++j) {
      const bool better = best == 0 || cells_[j].last_conflict > cells_[best].last_conflict;
      best = cells_[j].literal == 0 && better ? j : best;
    }
    return -static_cast<int>(best);
  }

  // Resolves the false clause with reasons until it has one literal of the last level.
  void learn() {
    ++conflicts_;
    std::set<int> clause(clauses_[pending_.back()].begin(), clauses_[pending_.back()].end());
    const auto late = [this](int literal) { return cell(literal).level == level_; };
    for (auto at = trail_.rbegin(); std::ranges::count_if(clause, late) > 1; ++at) {
      if (clause.erase(-*at) != 0) {
        cell(*at).last_conflict = conflicts_;
        clause.insert(clauses_[cell(*at).reason].begin(), clauses_[cell(*at).reason].end());
        clause.erase(*at);
      }
    }
    int target = 0;
    for (const int literal : clause) {
      cell(literal).last_conflict = conflicts_;
      target = late(literal) ? target : std::max(target, cell(literal).level);
    }
    for (level_ = target; !trail_.empty() && cell(trail_.back()).level > level_;) {
      cell(trail_.back()).literal = 0;
      trail_.pop_back();
    }
    pending_.clear();
    add({clause.begin(), clause.end()});
  }

  std::vector<Cell> cells_;
  std::vector<std::vector<std::size_t>> occurrences_;
  std::vector<std::vector<int>> clauses_;
  std::vector<std::size_t> pending_;
  std::vector<int> trail_;
  int level_ = 0;
  int conflicts_ = 0;
};

}  // namespace

int Circuit::conjunction(std::vector<int> operands) {
  std::erase(operands, constant(true));
  std::ranges::sort(operands);
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  for (const int operand : operands) {
    if (operand == constant(false) || std::ranges::binary_search(operands, -operand)) {
      return constant(false);
    }
  }
  if (operands.size() <= 1) {
    return operands.empty() ? constant(true) : operands[0];
  }
  int& gate = gates_[operands];
  if (gate == 0) {
    gate = input();
  }
  return gate;
}

int Circuit::exclusive_or(int a, int b) {
  const int both = conjunction({a, b});
  return conjunction({-both, -conjunction({-a, -b})});
}

bool Circuit::satisfiable(int signal) const {
  Dpll dpll(signals_);
  dpll.add({constant(true)});
  dpll.add({signal});
  for (const auto& [operands, gate] : gates_) {
    std::vector<int> converse{gate};
    for (const int operand : operands) {
      dpll.add({-gate, operand});
      converse.push_back(-operand);
    }
    dpll.add(std::move(converse));
  }
  return dpll.solve();
}

}  // namespace stabcert::testing
