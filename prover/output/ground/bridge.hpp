// For `\/i=1..n p_i` a certificate cites an axiom that asserts a name, whereas the instance has the
// user's clause p_1 ∨ p_2. The bridge derives that axiom from the clause and from definitions, so
// that nothing but definitions (and theory lemmas) is ever added to an instance.
#pragma once

#include <unordered_map>

#include "prover/output/ground/instance.hpp"
#include "prover/output/ground/resolver.hpp"

namespace stabcert {

class Bridge {
 public:
  // Both must outlive the bridge, which appends to the instance's clauses.
  Bridge(GroundInstance& instance, Resolver& resolver)
      : instance_(&instance),
        resolver_(&resolver),
        opener_(instance.atoms, instance.long_clauses) {}

  // Yields a subset of the clause.
  Line leaf(const Lits& clause, Origin origin);

 private:
  Line added(Lits clause);
  Line asserted(const Flat& flat);
  Line fold(const Flat& flat);
  void derive_unit(const Flat& goal);
  Line combine(Lit name, const std::vector<Lits>& conjuncts, const std::vector<Line>& lines);
  Line resolvent(const Line& first, Lit pivot, const Line& second);

  GroundInstance* instance_;
  Resolver* resolver_;
  Opener opener_;
  std::unordered_map<std::size_t, Line> units_;  // by literal
  SequenceTable<Lit> assertions_;
  std::vector<Line> derivations_;  // by assertion
};

}  // namespace stabcert
