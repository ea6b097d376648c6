// A ground formula and a little DPLL procedure for it, which owes nothing to the prover's solver.
#pragma once

#include <map>
#include <vector>

namespace stabcert::testing {

// Signals are non-zero numbers, and -s is the negation of s.
class Circuit {
 public:
  static constexpr int constant(bool value) { return value ? 1 : -1; }

  int input() { return ++signals_; }
  int conjunction(std::vector<int> operands);
  int exclusive_or(int a, int b);

  // Whether some values of the inputs make the signal true.
  [[nodiscard]] bool satisfiable(int signal) const;

 private:
  int signals_ = 1;
  std::map<std::vector<int>, int> gates_;
};

}  // namespace stabcert::testing
