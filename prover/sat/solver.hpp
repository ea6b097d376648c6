// A small incremental CDCL solver that can log resolution chains, pivots included.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>

#include "prover/base/budget.hpp"
#include "prover/sat/activity.hpp"
#include "prover/sat/proof.hpp"

namespace stabcert {

class Solver {
 public:
  // With a proof, which must outlive the solver, every derived clause becomes a line of it.
  explicit Solver(const Budget& budget, Proof* proof = nullptr) : budget_(&budget), proof_(proof) {}

  // Makes the variables below `count` exist. A clause or an assumption makes its own.
  void reserve(std::size_t count);
  std::size_t new_variable();
  [[nodiscard]] std::size_t variables() const { return level_.size(); }

  // `line` is the clause's line in the proof, if there is one.
  void add(std::span<const Lit> clause, ClauseId line = {});

  // Whether the clauses have a model in which the assumptions hold.
  bool solve(std::span<const Lit> assumptions = {});

  // The same, but without an answer once work() passes `limit`.
  std::optional<bool> solve_within(std::span<const Lit> assumptions, std::uint64_t limit);

  // After a model was found, until the next call of add or solve. Of a variable that is in no
  // clause, neither literal may hold.
  [[nodiscard]] bool holds(Lit lit) const { return lit.atom() < variables() && value(lit) > 0; }

  // After a refutation: assumptions that suffice for it, and the line that derives the clause of
  // their negations. There is no line if two assumptions are complementary.
  [[nodiscard]] const Lits& core() const { return core_; }
  [[nodiscard]] ClauseId core_line() const { return core_line_; }

  // The value that the variable's next decision takes.
  void prefer(Lit lit) { phase_[lit.atom()] = lit.negative() ? 1 : 0; }

  // Decides on these variables before all others, in this order.
  void decide_first(std::vector<std::size_t> variables) {
    order_ = std::move(variables);
    ordered_ = 0;
  }

  // A deterministic measure of the time spent so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  using Reference = std::uint32_t;
  static constexpr Reference none = std::numeric_limits<Reference>::max();

  struct Stored {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
    ClauseId line{};
    std::uint32_t glue = 0;    // the levels among its literals; 0 if it is never forgotten
    bool used = false;         // since clauses were last forgotten
    std::uint32_t resume = 2;  // where the last search for a literal to watch ended
  };

  struct Watch {
    Lit blocker;
    Reference clause : 31;
    Reference binary : 1;
  };

  [[nodiscard]] int value(Lit lit) const { return value_[lit.code()]; }
  [[nodiscard]] std::uint32_t depth() const { return static_cast<std::uint32_t>(starts_.size()); }
  std::span<Lit> literals(Reference clause) {
    return {pool_.data() + clauses_[clause].start, clauses_[clause].size};
  }

  std::optional<bool> search(std::span<const Lit> assumptions, std::uint64_t limit);
  Reference store(std::span<const Lit> clause, ClauseId line, std::uint32_t glue);
  void watch(Reference clause);
  void assign(Lit lit, Reference reason);
  void assign_unit(Lit lit, ClauseId line);
  void backtrack(std::uint32_t level);
  Lit* unwatched_literal(Reference clause);
  Reference propagate();
  std::optional<Lit> choose();
  void forget();

  void schedule(Lit lit);  // once for each variable, until unmark_all
  Lit latest_pending();    // of the scheduled variables, takes the last on the trail
  void unmark_all();
  void analyse(Reference conflict);
  bool redundant(Lit lit, unsigned distance);
  void learn(Reference conflict);
  void find_core(Lit failed);
  ClauseId derive(Reference start, std::span<const Lit> kept);

  const Budget* budget_;
  Proof* proof_;
  std::vector<Lit> pool_;
  std::vector<Stored> clauses_;
  std::vector<std::vector<Watch>> watches_;  // by the literal that is watched
  std::vector<std::int8_t> value_;           // by literal
  std::vector<std::uint32_t> level_;
  std::vector<std::uint32_t> position_;  // on the trail
  std::vector<Reference> reason_;
  std::vector<ClauseId> unit_line_;  // of a variable of level 0
  std::vector<std::uint8_t> phase_;
  std::vector<std::uint8_t> mark_;
  std::vector<std::size_t> marked_;
  std::vector<std::size_t> order_;
  std::size_t ordered_ = 0;  // so many of order_ have a value
  Activity activity_;
  Lits trail_;
  std::vector<std::size_t> starts_;  // of each level on the trail
  std::size_t propagated_ = 0;
  Lits assumed_;  // the assumptions of the levels that still stand
  Lits learnt_;
  Lits scratch_;
  std::vector<std::uint64_t> stamp_;  // of each level: the last conflict that met it
  std::vector<std::uint32_t> pending_;
  std::vector<Link> links_;
  Lits core_;
  ClauseId core_line_{};
  std::optional<ClauseId> contradiction_;
  std::uint64_t work_ = 0;
  std::uint64_t conflicts_ = 0;
  std::uint64_t next_forget_ = 2000;
  std::uint64_t next_poll_ = 0;
  std::size_t units_at_forget_ = 0;
};

}  // namespace stabcert
