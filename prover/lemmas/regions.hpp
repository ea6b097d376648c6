// The ranges of two counters x and y over which an invariant may hold, such as 0 ≤ x ≤ n,
// 1 ≤ y ≤ n-1, x < y. In a small instance a range is a set of pairs that fits in a word, so that
// thousands of them are compared with what the models say in a few instructions each.
#pragma once

#include "prover/base/effort.hpp"
#include "prover/lemmas/orders.hpp"

namespace stabcert::lemmas {

// A set of pairs (x, y) below `side`: the pair is bit x·side + y.
using Pairs = std::uint64_t;
constexpr Integer side = 8;

struct Region {
  Piece piece;               // without a clause
  std::vector<Pairs> pairs;  // by instance
  int size = 0;              // of these together
};

// The greatest come first, and any two differ in one of the instances. Those are given by the
// values of their parameters.
std::vector<Region> regions_of(const Schema& schema,
                               const std::vector<std::vector<Integer>>& instances, Effort& effort);

}  // namespace stabcert::lemmas
