// A regular schema in clausal form. For every n of its frame, the instance holds
//
//   base  ∧  step(1) ∧ ... ∧ step(length)  ∧  top,
//
// and these parts meet only in the *state*: base in the state at 0, step(k) in those at k-1 and
// k, top in that at `length`. A layer is a conjunction of literals of the state.
#pragma once

#include "prover/clausal/part.hpp"

namespace stabcert {

// The values n = modulus·m + residue that a system stands for. With modulus 1, m is n itself and
// k is local(0); otherwise m is local(0) and k is local(1).
struct Frame {
  Variable n{};
  Integer modulus = 1;
  Integer residue = 0;
  Integer margin = 0;       // the number of steps is m - margin
  Integer least_steps = 0;  // that the guard allows
  Guard guard;              // on n and m, with margin ≤ m

  [[nodiscard]] std::size_t arity() const { return modulus == 1 ? 1 : 2; }
  [[nodiscard]] Variable m() const { return modulus == 1 ? n : local(0); }
  [[nodiscard]] Variable k() const { return local(arity() - 1); }
  [[nodiscard]] Linear length() const { return Linear(m()) - margin; }
  [[nodiscard]] Linear value_of_n() const { return modulus * Linear(m()) + residue; }
  [[nodiscard]] Integer n_at(Integer steps) const {
    return add(multiply(modulus, add(steps, margin)), residue);
  }

  // Sets the guard to least ≤ m ≤ most.
  void restrict(Integer least, std::optional<Integer> most);

  // What every rule over the frame knows of n.
  [[nodiscard]] std::vector<Equation> where() const;

  // The frame's locals, with `position` for k.
  [[nodiscard]] std::vector<Linear> at(const Linear& position) const {
    std::vector<Linear> arguments = locals(arity());
    arguments.back() = position;
    return arguments;
  }
};

// An atom in k, and its variables in the parts. One variable of a part can serve several: p_0 is
// its own `before` and `after`, and the `before` of p_k is the `after` of p_k-1.
struct StateVariable {
  Atom atom;
  std::size_t base = 0;    // at 0
  std::size_t before = 0;  // in the step, at k-1
  std::size_t after = 0;   // in the step, at k
  std::size_t top = 0;     // at the frame's length
};

// Literals whose atoms are positions in System::state, sorted.
using Layer = Lits;

// Where a state is looked at: one of the members of StateVariable.
using Side = std::size_t StateVariable::*;

struct System {
  Frame frame;
  Part base;
  Part step;
  Part top;
  std::vector<StateVariable> state;
  // Advice for the derivations: variables of the step on which to split first, in this order.
  std::vector<std::size_t> splits;

  // Makes an atom in k part of the state, if it is not, and returns its position.
  std::size_t add_state(const Atom& atom);

  [[nodiscard]] Lit at(Side side, Lit lit) const {
    return {state[lit.atom()].*side, lit.negative()};
  }

  [[nodiscard]] Lits at(Side side, const Lits& literals) const;

  // Literals of the state, with their atoms written out.
  [[nodiscard]] Clause in_k(const Lits& literals) const;

 private:
  std::unordered_map<Atom, std::size_t, AtomHash> positions_;
};

}  // namespace stabcert
