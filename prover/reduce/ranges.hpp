// Which instances of the axioms a bound-linear schema needs, for n = modulus·m + residue and large
// m. A name asks for its definition on the range of indices at which it is used.
//
// clausal/instances.hpp lists instances one by one, for a given n. Here m has no value, so what is
// listed is a clause with a range: ¬p_x-1 ∨ p_x for x from 1 to 2m.
#pragma once

#include "prover/reduce/system.hpp"
#include "prover/reduce/unnest.hpp"

namespace stabcert {

// The variable that a ranged clause runs over. It is none of a frame's.
constexpr Variable cursor = local(2);

// A clause at every value of `cursor` from low to high, which are linear in m. A clause without
// that variable has the range 0..0.
struct RangedClause {
  Clause clause;
  Source source;
  Linear low;
  Linear high;
  bool moves = false;
};

// The interval of m for which a system is being built. A clause may be used only if its guard holds
// throughout, so the guard m ≥ 3 raises `least` to 3, and 0, 1 and 2 are left to be decided one by
// one. If that would leave more than `reach` values, as m ≥ 10000 does, the clause is dropped,
// which is sound; and the guard m ≤ 10000 sets `most`.
struct Regime {
  Integer first = 0;  // the smaller values are dealt with already
  Integer reach = 0;
  Integer least = first;
  std::optional<Integer> most;

  bool admits(const Linear& condition);
};

// The least modulus with which every bound is linear in m and every translation an even multiple
// of m. Throws GaveUp if it is past a limit.
Integer modulus_of(const Schema& schema);

// Calls `visit` on every index that the meaning holds, those of terms included.
void for_each_index(const Meaning& meaning, const std::function<void(const Linear&)>& visit);

std::vector<RangedClause> ranged_clauses(const Schema& schema, const Unnesting& unnesting,
                                         const Frame& frame, Regime& regime, const Budget& budget);

// How far apart the cells of one symbol lie that move with a counter: 5 for p_i-2 and p_i+3. The
// state of a system spells out so many. Offsets past a limit do not count.
Integer widest_window(const Schema& schema);

// The source with `cursor` replaced.
Source at(Source source, const Linear& value);
Literal at(Literal literal, const Linear& value);

}  // namespace stabcert
