// Rules τ5 to τ10 of "Decidability and Undecidability Results for Propositional Schemata", as one
// fold. The index line is cut into stretches of m cells, which are read in alternate directions:
// step k holds the cells at distance k from the even multiples of m. `base` holds what is near
// those multiples, and `top` what is near the odd ones. The fold only arranges the schema's own
// atoms, so a refutation of the system is one of the schema.
#pragma once

#include "prover/reduce/ranges.hpp"

namespace stabcert {

// The cells next to the even and the odd multiples of m that are kept out of the steps.
struct Margins {
  Integer low = 0;
  Integer high = 0;
  Integer reach = 0;  // about the longest run of cells that `base` or `top` spells out
};

// The margins with which, as a rule, no atom is in two places unknown to the system. Constants
// beyond `reach` are ignored. Narrower ones give a system that is weaker, but still sound.
Margins margins_for(const std::vector<RangedClause>& clauses, const Frame& frame, Integer reach);

// Fills a system whose frame has its modulus and residue. Throws GaveUp if it is too large.
void fold(const Schema& schema, const std::vector<RangedClause>& clauses, Margins margins,
          System& system, const Budget& budget);

}  // namespace stabcert
