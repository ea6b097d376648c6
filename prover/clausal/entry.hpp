// The entry symbol: a case for each residue of n, and within it for each interval of the quotient.
#pragma once

#include <functional>

#include "common/certificate.hpp"

namespace stabcert {

// A rule for the values of m from `first` up to the next interval.
struct Interval {
  Integer first = 0;
  Rule rule;
};

void for_each_rule(Cases& cases, const std::function<void(Rule&)>& visit);
void for_each_call(Cases& cases, const std::function<void(Call&)>& visit);

// Puts the entry in place of symbol 0 and drops the symbols that it does not reach. residues[r]
// covers n = residues.size()·m + r for all m ≥ 0.
Refutation assemble(Construction construction, Variable n,
                    std::vector<std::vector<Interval>> residues, std::vector<DeltaSymbol> symbols);

}  // namespace stabcert
