// What a node does next: a case split on its arithmetic, or an expansion of its formulas.
#pragma once

#include <variant>

#include "prover/unrestricted/context.hpp"

namespace stabcert::unrestricted {

// Two cases: condition ≥ 0 or not.
struct Compare {
  Linear condition;
};

// One case for each remainder.
struct Divide {
  Linear dividend;
  Integer divisor = 2;
};

// The iterated ∨ rule with its own loop: the member's body holds at some value of the counter.
struct Witness {
  std::size_t member = 0;
};

// The rules for ∧ and ∨, after the iteration rules on some members.
struct Expand {
  Members members;             // those that are to go first come first
  std::vector<Atom> unfolded;  // iterations and defined symbols, at their last index
  // The iterated ∧ rule with its own loop: the body of members[first] holds at `second`.
  std::vector<std::pair<std::size_t, Linear>> instances;
  Integer short_range = 0;  // iterations that are known to be no longer are unfolded too
};

using Move = std::variant<Compare, Divide, Witness, Expand>;

// Closure: p_a and ¬p_b leave a branch open only if a ≠ b.
std::optional<Compare> disequation(const Members& members, const Facts& facts,
                                   const Schema& schema);

// A Division that brings an equation nearer to a coefficient ±1: for 2x = 3y, that of y by 2.
Divide reduce_equation(const Linear& equation);

// The strategy of section 5.5. If the facts do not say which iteration is the longest, it splits.
Move unfold_longest(Members members, const Facts& facts, const Context& context);

// The samples meet the facts, and the members have no model at any.
Move instantiate_needed(Members members, const Facts& facts, Samples& samples, bool upwards,
                        const Context& context);

}  // namespace stabcert::unrestricted
