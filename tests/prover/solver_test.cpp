// Every answer of the solver is checked: a model against the clauses, a core by replaying its line.
#include "prover/sat/solver.hpp"

#include <doctest/doctest.h>

#include "prover/sat/simplify.hpp"
#include "tests/prover/random_clauses.hpp"

namespace stabcert::testing {
namespace {

Lits replay(const Proof& proof, const std::vector<Lits>& leaves, ClauseId goal) {
  std::vector<Lits> clauses(proof.size());
  bool pivots_present = true;
  for (const ClauseId line : proof.cone({&goal, 1})) {
    Lits clause =
        proof.is_leaf(line) ? leaves[proof.tag(line)] : clauses[number(proof.first(line))];
    for (const auto& [pivot, other] : proof.links(line)) {
      pivots_present = pivots_present && std::ranges::binary_search(clause, ~pivot) &&
                       std::ranges::binary_search(clauses[number(other)], pivot);
      clause = resolvent(clause, clauses[number(other)], pivot);
    }
    clauses[number(line)] = std::move(clause);
  }
  CHECK(pivots_present);
  return clauses[number(goal)];
}

TEST_CASE("incremental queries give models or derived cores") {
  std::mt19937 random(7);
  const Budget budget;
  std::size_t models = 0;
  std::size_t cores = 0;
  for (std::size_t size = 5; size < 200; size += size < 60 ? 1 : 35) {
    const auto clauses =
        random_clauses(random, size * 4 + size / 2, 3, [&] { return random() % size; });
    Proof proof;
    Solver solver(budget, &proof);
    for (std::size_t added = 1; added <= clauses.size(); ++added) {
      solver.add(clauses[added - 1], proof.leaf(added - 1));
      if (added % (size / 4) != 0) {
        continue;
      }
      const Lits assumptions =
          random_clauses(random, 1, random() % 4, [&] { return random() % size; })[0];
      const auto holds = [&](Lit lit) { return solver.holds(lit); };
      if (solver.solve(assumptions)) {
        ++models;
        CHECK(std::ranges::all_of(assumptions, holds));
        CHECK(std::ranges::all_of(std::span(clauses).first(added), [&](const Lits& clause) {
          return std::ranges::any_of(clause, holds);
        }));
      } else {
        ++cores;
        Lits core = solver.core();
        normalise(core);
        CHECK(std::ranges::includes(assumptions, core));
        CHECK(replay(proof, clauses, solver.core_line()) == negated(core));
      }
    }
  }
  CHECK(models > 100);
  CHECK(cores > 100);
}

TEST_CASE("simplification derives its clauses, and keeps what is said of frozen variables") {
  std::mt19937 random(11);
  constexpr std::size_t size = 10;
  std::vector<bool> frozen(size);
  std::fill_n(frozen.begin(), 4, true);
  const auto projection = [](const std::vector<Lits>& clauses) {
    std::uint32_t found = 0;
    for (std::uint32_t assignment = 0; assignment < 1U << size; ++assignment) {
      found |= satisfies(assignment, clauses) ? 1U << assignment % 16 : 0;
    }
    return found;
  };
  for (std::size_t round = 0; round < 200; ++round) {
    const auto clauses = random_clauses(random, 5 + round % 30, 3, [&] { return random() % size; });
    Proof proof;
    std::vector<Lits> simplified;
    for (const auto& [literals, line] : simplify(clauses, frozen, proof, {})) {
      CHECK(replay(proof, clauses, line) == literals);
      simplified.push_back(literals);
    }
    CHECK(simplified.size() <= clauses.size());
    CHECK(projection(simplified) == projection(clauses));
  }
}

}  // namespace
}  // namespace stabcert::testing
