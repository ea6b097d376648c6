// A system as the tuned searches see it: simplified, and with one numbering for all three parts.
#pragma once

#include "prover/base/budget.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert {

// Variable j < size is state variable j: at 0 in `base`, at k-1 in `step`, at the end in `top`.
// Variable size + j is the same at k. The others are each part's own.
struct Machine {
  std::size_t size = 0;
  std::size_t variables = 0;
  std::vector<Lits> base;
  std::vector<Lits> step;
  std::vector<Lits> top;
  std::vector<std::size_t> in_step;  // for each variable of `step`, which it is in the system

  [[nodiscard]] Lit next(Lit lit) const { return {size + lit.atom(), lit.negative()}; }
  [[nodiscard]] Lits next(Lits literals) const;
};

Machine machine_of(const System& system, const Budget& budget);

// A shortest run, as layers: `base` meets the first, each state of one leads into the next, and
// each of the last is in `top`.
struct Trace {
  std::vector<Lits> states;
};

}  // namespace stabcert
