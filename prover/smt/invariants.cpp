#include "prover/smt/invariants.hpp"

#include <algorithm>

#include "prover/smt/closure.hpp"

namespace stabcert::smt {
namespace {

// The work for one guess is so much, and so much more for each clause of the step.
constexpr std::uint64_t glance_work = 4'000;
constexpr std::uint64_t glance_work_per_clause = 300;
constexpr std::uint64_t study_factor = 40;

constexpr std::array glances{
    Guess{true, Apart::never, Bounded::nothing}, Guess{true, Apart::never, Bounded::sums},
    Guess{true, Apart::propositions, Bounded::sums},
    Guess{false, Apart::propositions, Bounded::nothing}, Guess{true, Apart::everything}};

constexpr std::array studies{Guess{true, Apart::never, Bounded::sums},
                             Guess{true, Apart::propositions, Bounded::sums},
                             Guess{false, Apart::propositions, Bounded::sums},
                             Guess{true, Apart::everything},
                             Guess{true, Apart::never, Bounded::pairs},
                             Guess{true, Apart::propositions, Bounded::pairs},
                             Guess{false, Apart::propositions, Bounded::pairs},
                             Guess{true, Apart::propositions, Bounded::nothing, true},
                             Guess{false, Apart::propositions, Bounded::nothing, true},
                             Guess{true, Apart::propositions, Bounded::sums, true},
                             Guess{false, Apart::propositions, Bounded::sums, true}};

// A key's length is also the depth of a recursion.
bool applies(const Guess& guess, const System& system, const Dimensions& dimensions,
             const Vocabulary& vocabulary) {
  constexpr std::size_t max_key = 200;
  const auto is_integer = [&](Variable variable) { return vocabulary.is_integral(variable); };
  return guess.apart == Apart::never ||
         (system.state.size() + dimensions.variables.size() <= max_key &&
          (guess.apart == Apart::propositions ||
           (!dimensions.counts && !dimensions.variables.empty() &&
            std::ranges::all_of(dimensions.variables, is_integer))));
}

Findings try_guesses(const System& system, Vocabulary& vocabulary, Thoroughness thoroughness,
                     const Budget& budget) {
  const Trial trial(vocabulary);
  const bool studying = thoroughness == Thoroughness::study;
  const std::uint64_t work = (glance_work + glance_work_per_clause * system.step.clauses().size()) *
                             (studying ? study_factor : 1);
  const Dimensions dimensions = dimensions_of(system, vocabulary);
  Effort effort(budget);
  std::deque<PartSolver> solvers;
  Findings best;
  for (const Guess& guess : studying ? std::span<const Guess>(studies) : glances) {
    if (!applies(guess, system, dimensions, vocabulary)) {
      continue;
    }
    budget.poll();
    effort.allow(work);
    if (studying) {
      solvers.clear();  // the splits of a long guess would slow the next one down
    }
    try {
      for (std::size_t zone = solvers.size(); zone < 3; ++zone) {
        solvers.emplace_back(part_of(system, static_cast<Zone>(zone)), vocabulary,
                             facts_of(system.frame, static_cast<Zone>(zone), vocabulary), effort);
      }
      const bool helps = studying && guess.upwards && guess.apart == Apart::never;
      Findings findings = closure_of(system, vocabulary, dimensions, solvers, guess, !helps);
      if (findings.decides(system)) {
        return findings;
      }
      if (helps && guess.bounded == Bounded::sums) {
        best = std::move(findings);
      }
    } catch (const Abandoned&) {
      solvers.clear();
    } catch (const Error&) {
      solvers.clear();  // a number overflowed
    }
  }
  return best;
}

}  // namespace

Invariants find_invariants(System& system, Vocabulary& vocabulary, Thoroughness thoroughness,
                           const Budget& budget) {
  const Findings findings = try_guesses(system, vocabulary, thoroughness, budget);
  if (findings.steps) {
    return {Run{*findings.steps, {}}, {}};
  }
  Cubes cubes;
  for (const Claims& layer : findings.layers) {
    std::set<Condition> cube;
    for (const Claim& claim : layer) {
      if (claim.modulus == 0) {
        cube.insert(claim.condition);
      } else {
        const Literal literal = literal_of(claim, system, vocabulary);
        cube.insert(Lit(system.add_state(literal.atom), literal.negative));
      }
    }
    cubes.emplace_back(cube.begin(), cube.end());
  }
  return findings.closed ? Invariants{std::move(cubes), {}} : Invariants{{}, std::move(cubes)};
}

}  // namespace stabcert::smt
