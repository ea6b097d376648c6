// Works out one guess at the form of an invariant. invariants.hpp chooses the guesses.
#pragma once

#include <deque>

#include "prover/smt/dimensions.hpp"
#include "prover/smt/invariants.hpp"
#include "prover/smt/part_solver.hpp"

namespace stabcert::smt {

// States are kept apart, each class with a hull of its own, if they differ in these.
enum class Apart : std::uint8_t { never, propositions, everything };

// What gets bounds: nothing, each number and each sum that the text compares, or two of those too.
enum class Bounded : std::uint8_t { nothing, sums, pairs };

struct Guess {
  bool upwards = true;
  Apart apart = Apart::never;
  Bounded bounded = Bounded::nothing;
  bool congruences = false;
};

// A condition of a layer. With a modulus, its equation is a congruence.
struct Claim {
  Condition condition;
  Integer modulus = 0;
  auto operator<=>(const Claim&) const = default;
};

using Claims = std::vector<Claim>;

Literal literal_of(const Claim& claim, const System& system, Vocabulary& vocabulary);

struct Findings {
  bool closed = false;
  std::vector<Claims> layers;
  std::optional<Integer> steps = {};  // of a run

  [[nodiscard]] bool decides(const System& system) const {
    return closed || steps >= system.frame.least_steps;
  }
};

// The least set of states of one guess's form that holds `base` and is closed under the step, or
// the same from `top` downwards. There is a solver for each Zone. Unless the findings decide the
// system, these can serve another guess.
Findings closure_of(const System& system, Vocabulary& vocabulary, const Dimensions& dimensions,
                    std::deque<PartSolver>& solvers, Guess guess, bool gives_up_early);

}  // namespace stabcert::smt
