// The hints of a step of LRAT. With a false, the clause a ∨ b makes b true, and then ¬b ∨ a is a
// conflict: those two clauses, in that order, are the hints for the clause a.
#pragma once

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "prover/sat/proof.hpp"

namespace stabcert {

// The caller offers the clauses one by one, each with a number of its choice.
class UnitPropagation {
 public:
  // Makes all literals of the clause false. Every atom from now on is below `atoms`.
  void deny(std::span<const Lit> clause, std::size_t atoms) {
    is_false_.resize(2 * atoms);
    is_wanted_.resize(2 * atoms);
    std::ranges::for_each(clause, [this](Lit lit) { falsify(lit); });
  }

  [[nodiscard]] bool has_conflict() const { return conflict_.has_value(); }

  [[nodiscard]] bool is_satisfied(std::span<const Lit> clause) const {
    return std::ranges::any_of(clause, [this](Lit lit) { return is_false_[(~lit).code()]; });
  }

  // Whether the clause has made a literal true. One that is false is the conflict.
  bool offer(std::uint32_t id, std::span<const Lit> clause) {
    const auto is_open = [this](Lit lit) { return !is_false_[lit.code()]; };
    const auto open = std::ranges::count_if(clause, is_open);
    if (open == 0) {
      conflict_ = id;
    }
    if (open != 1 || is_satisfied(clause)) {
      return false;
    }
    units_.emplace_back(id, *std::ranges::find_if(clause, is_open));
    falsify(~units_.back().second);
    return true;
  }

  // The clauses that the conflict rests on, in their order, and then the conflict. Afterwards no
  // literal has a value. `clause_of` gives the clause for a number.
  template <typename ClauseOf>
  std::vector<std::uint32_t> take_hints(const ClauseOf& clause_of) {
    std::vector<std::uint32_t> hints;
    const auto cite = [&](std::uint32_t id) {
      hints.push_back(id);
      for (const Lit lit : clause_of(id)) {
        is_wanted_[lit.code()] = true;
      }
    };
    cite(std::exchange(conflict_, std::nullopt).value());
    for (const auto& [id, unit] : std::views::reverse(units_)) {
      if (is_wanted_[(~unit).code()]) {
        cite(id);
      }
    }
    for (const Lit lit : falsified_) {
      is_false_[lit.code()] = is_wanted_[lit.code()] = is_wanted_[(~lit).code()] = false;
    }
    falsified_.clear();
    units_.clear();
    std::ranges::reverse(hints);
    return hints;
  }

 private:
  void falsify(Lit lit) {
    is_false_[lit.code()] = true;
    falsified_.push_back(lit);
  }

  std::vector<bool> is_false_;   // by literal
  std::vector<bool> is_wanted_;  // by literal: a hint has it, so what made it false is a hint too
  Lits falsified_;
  std::vector<std::pair<std::uint32_t, Lit>> units_;  // a clause, and the literal it made true
  std::optional<std::uint32_t> conflict_;
};

}  // namespace stabcert
