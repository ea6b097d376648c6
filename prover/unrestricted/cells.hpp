// The cells that a formula speaks of, found without unfolding it. Of /\i=1..n (p_i-1 -> p_i) they
// are ¬p_n-1, p_n, ¬p_0 and p_1.
#pragma once

#include "prover/unrestricted/goal.hpp"

namespace stabcert::unrestricted {

struct Occurrence {
  Literal literal;  // of a proposition, a defined symbol or a comparison
  // It is at the first or the last value of the counter of an iteration inside the formula.
  bool at_bound = false;
  auto operator<=>(const Occurrence&) const = default;
};

// Whether the rules of a tableau take the literal apart without unfolding anything.
bool is_compound(const Schema& schema, const Literal& literal);

class Cells {
 public:
  Cells(const Schema& schema, Effort& effort) : schema_(&schema), effort_(&effort) {}

  // With the signs that they have there. Of a very large formula, only some.
  std::vector<Occurrence> of(const Literal& literal);

  // Whether two formulas have a proposition or a defined symbol in common.
  bool related(const Literal& a, const Literal& b);

 private:
  std::vector<Occurrence> of(SymbolId id);

  const Schema* schema_;
  Effort* effort_;
  std::map<SymbolId, std::vector<Occurrence>> known_;
};

}  // namespace stabcert::unrestricted
