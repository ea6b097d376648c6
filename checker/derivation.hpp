// A rule with everything that it cites written out in its own variables. Both checks start from
// this, and neither looks at an axiom or a callee's clauses again.
#pragma once

#include <map>

#include "checker/kernel.hpp"
#include "checker/limits.hpp"

namespace stabcert {

// A call, with the callee's measure in the caller's variables.
struct Descent {
  std::size_t step = 0;
  std::vector<Linear> measure;
};

struct Derivation {
  const Contract* contract = nullptr;
  const Rule* rule = nullptr;
  std::vector<Atom> atoms;  // the rule's table, then whatever else occurs in `stated`
  // In the order of their use: the premises; the clause of each axiom, split and lemma, and the
  // premises and conclusions of each callee; the conclusions.
  ClauseList stated;
  // The guards of the axioms and callees, each with the first step that needs it.
  std::map<Linear, std::size_t> conditions;
  std::vector<Descent> descents;
};

// The refutation must have passed check_shape, and must outlive the result.
Derivation derivation_of(const Schema& schema, const Refutation& refutation,
                         const Contract& contract, const Rule& rule, Work& work);

}  // namespace stabcert
