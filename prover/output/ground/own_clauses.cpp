#include "prover/output/ground/own_clauses.hpp"

#include "prover/output/ground/unfold.hpp"
#include "prover/sat/solver.hpp"

namespace stabcert {
namespace {

// Distribution is small if it goes through no more literals than this.
constexpr std::size_t free_literals = 1'000'000;
constexpr std::size_t growth = 32;

// In the solver's measure of work.
constexpr std::uint64_t work_on_guides = 300'000'000;
constexpr std::uint64_t work_on_rest = 300'000'000;

// Turns C ∨ N, where N names a ∧ b, into C ∨ a and C ∨ b, until no name is left. False if that
// takes more than `room` literals.
bool distribute(std::span<const Lit> first, Origin origin, GroundAtoms& atoms, ClauseSet& result,
                std::size_t& room) {
  std::vector<Lits> pending{{first.begin(), first.end()}};
  while (!pending.empty()) {
    const Lits clause = std::move(pending.back());
    pending.pop_back();
    const auto name = std::ranges::find_if(clause, [&](Lit lit) { return atoms.is_name(lit); });
    if (name == clause.end()) {
      result.add(clause, origin);
      continue;
    }
    for (Lits next : atoms.consequences(*name)) {
      std::erase(next, ~*name);
      std::ranges::remove_copy(clause, std::back_inserter(next), *name);
      if (next.size() >= room) {
        return false;
      }
      room -= next.size() + 1;
      next = atoms.normal(std::move(next));
      if (!is_tautology(next)) {
        pending.push_back(std::move(next));
      }
    }
  }
  return true;
}

// The unfolding with the asserted names taken as true. Its leaves go to `leaves`.
StoredProof unfold_restricted(const Refutation& refutation, GroundInstance& instance,
                              ClauseSet& leaves, Limits limits) {
  std::vector<bool> asserted(2 * instance.atoms.size());
  for (const Lit lit : instance.asserted) {
    asserted[lit.code()] = !asserted[(~lit).code()];
  }
  const auto is_true = [&](Lit lit) {
    return lit.code() < asserted.size() && asserted[lit.code()];
  };
  const auto derivation = [&](Resolver& resolver) {
    const auto leaf = [&](Lits clause, Origin origin) {
      if (const auto found = std::ranges::find_if(clause, is_true); found != clause.end()) {
        return Resolver::split(found->atom());
      }
      std::erase_if(clause, [&](Lit lit) { return is_true(~lit); });
      return resolver.input(leaves.add(clause, origin), clause);
    };
    unfold(refutation, instance.atoms, leaf, resolver, limits.steps);
  };
  return store(derivation, limits.literals);
}

// The guides are the unfolding's resolvents that have no name. Each follows from those before it in
// a few steps, so the solver derives them in turn, as far as the work allows, and then ⊥.
std::optional<StoredProof> search(const ClauseSet& own, const std::vector<Lits>& guides) {
  const Budget budget;
  StoredProof stored;
  Solver solver(budget, &stored.proof);
  for (std::size_t j = 0; j < own.size(); ++j) {
    solver.add(own.clauses[j], stored.proof.leaf(j));
  }
  for (const Lits& guide : guides) {
    if (solver.solve_within(negated(guide), work_on_guides) != false || solver.core().empty()) {
      break;
    }
    solver.add(negated(solver.core()), solver.core_line());
  }
  if (solver.solve_within({}, solver.work() + work_on_rest) != false) {
    return std::nullopt;
  }
  stored.root = solver.core_line();
  return stored;
}

}  // namespace

std::optional<ClauseSet> own_clauses(GroundInstance& instance) {
  const ClauseSet& named = instance.clauses;
  std::size_t room = free_literals + growth * named.clauses.items().size();
  ClauseSet own;
  for (std::size_t j = 0; j < named.size(); ++j) {
    if (named.origins[j] == Origin::schema &&
        !distribute(named.clauses[j], Origin::schema, instance.atoms, own, room)) {
      return std::nullopt;
    }
  }
  return own;
}

std::optional<StoredProof> refute_own(const Refutation& refutation, GroundInstance& instance,
                                      ClauseSet& own, Limits limits) {
  ClauseSet leaves;
  const StoredProof unfolded = unfold_restricted(refutation, instance, leaves, limits);
  std::size_t room = limits.literals;
  for (std::size_t j = 0; j < leaves.size(); ++j) {
    if (leaves.origins[j] == Origin::theory &&
        !distribute(leaves.clauses[j], Origin::theory, instance.atoms, own, room)) {
      return std::nullopt;
    }
  }

  bool all_own = true;
  std::vector<Lits> guides;
  Resolver scout(
      [&](const Inference& inference) {
        if (!inference.resolvent.empty() && !instance.atoms.has_name(inference.resolvent)) {
          guides.emplace_back(inference.resolvent.begin(), inference.resolvent.end());
        }
      },
      Steps::chains);
  replay(unfolded, scout, [&](std::size_t tag) {
    all_own = all_own && own.clauses.find(leaves.clauses[tag]);
    return scout.input(tag, leaves.clauses[tag]);
  });
  if (!all_own) {
    return search(own, guides);
  }
  const auto renumbered = [&](Resolver& resolver) {
    replay(unfolded, resolver, [&](std::size_t tag) {
      return resolver.input(own.add(leaves.clauses[tag], Origin::schema), leaves.clauses[tag]);
    });
  };
  return store(renumbered, limits.literals);
}

}  // namespace stabcert
