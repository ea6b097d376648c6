#include "prover/lemmas/orders.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/lemmas/wording.hpp"

namespace stabcert::lemmas {
namespace {

constexpr std::size_t max_pieces = 200;
constexpr std::size_t max_depth = 4;

bool has_iteration_on_top(const Schema& schema, const Literal& literal) {
  const auto is_iteration = [&](const Literal& operand) {
    return !operand.negative && meaning_of<Iteration>(schema, operand) != nullptr;
  };
  return is_iteration(literal) ||
         (!literal.negative && meaning_of<Conjunction>(schema, literal) != nullptr);
}

// Adds the pieces of `piece ∨ literal`.
void take_apart(const Schema& schema, Piece piece, const Literal& literal,
                std::vector<Piece>& pieces) {
  const auto* iteration = meaning_of<Iteration>(schema, literal);
  const auto* conjunction = meaning_of<Conjunction>(schema, literal);
  std::vector<Linear> inner = literal.atom.indices;
  if (pieces.size() < max_pieces && iteration != nullptr && !literal.negative) {
    const Linear high = std::exchange(inner.back(), local(piece.ranges.size()));
    piece.ranges.push_back({instantiate(iteration->low, inner), high});
    take_apart(schema, std::move(piece), instantiate(iteration->body, inner), pieces);
  } else if (pieces.size() < max_pieces && conjunction != nullptr && !literal.negative) {
    for (const Literal& operand : conjunction->operands) {
      take_apart(schema, piece, instantiate(operand, inner), pieces);
    }
  } else if (pieces.size() < max_pieces && conjunction != nullptr) {
    // a → ⋀ b is ⋀ (a → b).
    Clause disjuncts;
    for (const Literal& operand : conjunction->operands) {
      disjuncts.push_back(~instantiate(operand, inner));
    }
    std::ranges::stable_partition(
        disjuncts, [&](const Literal& each) { return !has_iteration_on_top(schema, each); });
    piece.clause.insert(piece.clause.end(), disjuncts.begin(),
                        disjuncts.end() - (disjuncts.empty() ? 0 : 1));
    if (disjuncts.empty()) {
      pieces.push_back(std::move(piece));
    } else {
      take_apart(schema, std::move(piece), disjuncts.back(), pieces);
    }
  } else {
    piece.clause.push_back(literal);
    pieces.push_back(std::move(piece));
  }
}

// The least or the greatest value of a bound, whatever the counters before `depth` are.
Linear extreme(Linear bound, const Piece& piece, std::size_t depth, bool greatest) {
  while (depth-- > 0) {
    const auto& [low, high] = piece.ranges[depth];
    const bool rises = bound.coefficient(local(depth)) > 0;
    bound = substitute(std::move(bound), local(depth), rises == greatest ? high : low);
  }
  return bound;
}

// Parameters are at least 0, so taking the greater of each coefficient gives a bound on both.
Linear outermost(const Linear& one, const Linear& other, Integer sign) {
  Linear result = one;
  const Linear excess = sign * (other - one);
  for (const auto& [variable, coefficient] : excess.monomials) {
    add_multiple(result, sign * std::max<Integer>(coefficient, 0), variable);
  }
  return result + sign * std::max<Integer>(excess.constant, 0);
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
  const Wording wording(schema);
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
  std::string body;
  for (const Linear& condition : guard) {
    if (!entails(known, condition)) {
      body += (body.empty() ? "" : " \\/ ") + wording.inequality({{}, condition}, true);
    }
  }
  for (const Literal& literal : piece.clause) {
    body += (body.empty() ? "" : " \\/ ") + wording.operand(instantiate(literal, terms), scope);
  }
  return text + "(" + (body.empty() ? "false" : body) + ")";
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
  return Wording(schema).every(0, span->low, span->high) + "(" + inside + ")" + outside;
}

std::vector<std::string> other_orders(const Schema& schema, const Literal& formula) {
  const std::vector<Piece> pieces = pieces_of(schema, formula);
  std::size_t depths = 0;
  for (const Piece& piece : pieces) {
    depths = std::max(depths, std::min(piece.ranges.size(), max_depth));
  }
  const bool is_one_iteration = meaning_of<Iteration>(schema, formula) != nullptr;
  std::vector<std::string> texts;
  for (const bool downwards : {false, true}) {
    for (std::size_t depth = is_one_iteration && !downwards ? 1 : 0; depth < depths; ++depth) {
      texts.push_back(in_order(schema, pieces, {depth, downwards}).value());
    }
  }
  return texts;
}

}  // namespace stabcert::lemmas
