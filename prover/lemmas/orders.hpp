// A formula is proved by induction on its outermost counter, upwards. For any other induction it is
// first rewritten, so that this counter is the outermost and runs upwards. For an induction on t,
// ⋀ j=0..n ⋀ t=0..m T_{t,j} becomes ⋀ i=0..m ⋀ j=0..n T_{i,j}, and downwards it has T_{m-i,j}.
#pragma once

#include <string>
#include <vector>

#include "common/schema.hpp"

namespace stabcert::lemmas {

struct Range {
  Linear low;
  Linear high;
};

// ⋀ local(0) in ranges[0] ... ⋀ local(m) in ranges[m]: guard → clause
struct Piece {
  std::vector<Range> ranges;
  Guard guard;
  Clause clause;
};

// The counter of an induction, by its depth in each piece, or the innermost in one that has fewer.
struct Order {
  std::size_t depth = 0;
  bool downwards = false;
};

// A closed formula as a conjunction of pieces.
std::vector<Piece> pieces_of(const Schema& schema, const Literal& formula);

// The least range without counters that has all values of the order's counters, if there is one.
std::optional<Range> span_of(std::span<const Piece> pieces, std::size_t depth);

// The text of what a piece says where the order's counter is local(0). Downwards, that counter is
// span.low + span.high - local(0).
std::string section(const Schema& schema, const Piece& piece, Order order, const Range& span);

// The conjunction of the pieces, as one iteration over the order's counter.
std::optional<std::string> in_order(const Schema& schema, std::span<const Piece> pieces,
                                    Order order);

// The formula in the orders that are worth a try besides its own.
std::vector<std::string> other_orders(const Schema& schema, const Literal& formula);

}  // namespace stabcert::lemmas
