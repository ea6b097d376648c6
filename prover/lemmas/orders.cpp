#include "prover/lemmas/orders.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/meanings.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_pieces = 200;
constexpr std::size_t max_depth = 4;

bool is_conjunctive(const Schema& schema, const Literal& literal) {
  return !literal.negative &&
         (is_iteration(schema, literal) || meaning_of<Conjunction>(schema, literal) != nullptr);
}

// Adds the pieces of `piece ∨ literal`.
void take_apart(const Schema& schema, Piece piece, const Literal& literal,
                std::vector<Piece>& pieces) {
  const bool has_room = pieces.size() < max_pieces;
  const bool is_junction = meaning_of<Conjunction>(schema, literal) != nullptr;
  if (has_room && is_iteration(schema, literal) && !literal.negative) {
    const Literal body = body_of(schema, literal, local(piece.ranges.size()));
    piece.ranges.push_back({low_of(schema, literal), literal.atom.indices.back()});
    take_apart(schema, std::move(piece), body, pieces);
  } else if (has_room && is_junction && !literal.negative) {
    for (const Literal& operand : operands_of(schema, literal.atom)) {
      take_apart(schema, piece, operand, pieces);
    }
  } else if (has_room && is_junction && literal != truth(false)) {
    // a ∨ ⋀ b is ⋀ (a ∨ b), so one disjunct can be taken apart further. It is put last.
    Clause disjuncts = operands_of(schema, literal.atom);
    std::ranges::transform(disjuncts, disjuncts.begin(), std::bit_not<>());
    std::ranges::stable_partition(
        disjuncts, [&](const Literal& each) { return !is_conjunctive(schema, each); });
    piece.clause.insert(piece.clause.end(), disjuncts.begin(), disjuncts.end() - 1);
    take_apart(schema, std::move(piece), disjuncts.back(), pieces);
  } else {
    piece.clause.push_back(literal);
    pieces.push_back(std::move(piece));
  }
}

// The least or the greatest value of a bound, whatever the counters before `depth` are: i + 1 is at
// most n + 1 for i = 0..n. Each counter has one range, so this needs no elimination.
Linear extreme(Linear bound, const Piece& piece, std::size_t depth, bool greatest) {
  while (depth-- > 0) {
    const auto& [low, high] = piece.ranges[depth];
    const bool rises = bound.coefficient(local(depth)) > 0;
    bound = substitute(std::move(bound), local(depth), rises == greatest ? high : low);
  }
  return bound;
}

// A bound on both, from above if the sign is 1: for n+1 and m it is n+m+1. As parameters are at
// least 0, the greater of each coefficient will do.
Linear outermost(const Linear& one, const Linear& other, Integer sign) {
  return one + sign * positive_part(sign * (other - one));
}

}  // namespace

std::vector<Piece> pieces_of(const Schema& schema, const Literal& formula) {
  std::vector<Piece> pieces;
  take_apart(schema, {}, formula, pieces);
  return pieces;
}

std::optional<Range> span_of(std::span<const Piece> pieces, std::size_t depth) {
  std::optional<Range> span;
  for (const Piece& piece : pieces) {
    if (!piece.ranges.empty()) {
      const std::size_t own = std::min(depth, piece.ranges.size() - 1);
      const Linear low = extreme(piece.ranges[own].low, piece, own, false);
      const Linear high = extreme(piece.ranges[own].high, piece, own, true);
      span = span ? Range{outermost(span->low, low, -1), outermost(span->high, high, 1)}
                  : Range{low, high};
    }
  }
  return span;
}

std::string section(const Schema& schema, const Piece& piece, Order order, const Range& span) {
  const FormulaText wording(schema);
  const Linear counter = order.downwards ? span.low + span.high - local(0) : Linear(local(0));
  const std::size_t own = std::min(order.depth, piece.ranges.size() - 1);
  std::vector<Linear> terms;
  std::string text;
  Guard known{counter - span.low, span.high - counter};
  Guard guard;
  std::size_t scope = 1;
  for (const Range& range : piece.ranges) {
    const Linear low = instantiate(range.low, terms);
    const Linear high = instantiate(range.high, terms);
    if (terms.size() == own) {
      guard = {counter - low, high - counter};
      terms.push_back(counter);
    } else {
      text += wording.every(scope, low, high);
      terms.emplace_back(local(scope++));
    }
  }
  for (const Linear& condition : piece.guard) {
    guard.push_back(instantiate(condition, terms));
  }
  std::vector<std::string> body;
  for (const Linear& condition : guard) {
    if (!entails(known, condition)) {
      body.push_back(wording.inequality({{}, condition}, true));
    }
  }
  for (const Literal& literal : piece.clause) {
    body.push_back(wording.operand(instantiate(literal, terms), scope));
  }
  return text + "(" + (body.empty() ? "false" : join(body, " \\/ ")) + ")";
}

std::optional<std::string> in_order(const Schema& schema, std::span<const Piece> pieces,
                                    Order order) {
  const std::optional<Range> span = span_of(pieces, order.depth);
  if (!span) {
    return std::nullopt;
  }
  std::string inside;
  std::string outside;
  for (const Piece& piece : pieces) {
    const std::string text = section(schema, piece, order, *span);
    if (piece.ranges.empty()) {
      outside += " /\\ " + text;
    } else {
      inside += (inside.empty() ? "" : " /\\ ") + text;
    }
  }
  return FormulaText(schema).every(0, span->low, span->high) + "(" + inside + ")" + outside;
}

std::vector<std::string> other_orders(const Schema& schema, const Literal& formula) {
  const std::vector<Piece> pieces = pieces_of(schema, formula);
  std::size_t depths = 0;
  for (const Piece& piece : pieces) {
    depths = std::max(depths, std::min(piece.ranges.size(), max_depth));
  }
  const bool is_one_iteration = is_iteration(schema, formula);
  std::vector<std::string> texts;
  for (const bool downwards : {false, true}) {
    for (std::size_t depth = is_one_iteration && !downwards ? 1 : 0; depth < depths; ++depth) {
      texts.push_back(in_order(schema, pieces, {depth, downwards}).value());
    }
  }
  return texts;
}

}  // namespace stabcert::lemmas
