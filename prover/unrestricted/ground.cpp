#include "prover/unrestricted/ground.hpp"

#include <algorithm>
#include <array>

#include "prover/clausal/model.hpp"

namespace stabcert::unrestricted {

std::size_t Ground::KeyHash::operator()(const Key& key) const {
  std::size_t hash = 0;
  for (const Integer part : key) {
    hash = hash * 1'000'003 + static_cast<std::size_t>(part);
  }
  return hash;
}

Ground::Ground(const Schema& schema, const Point& parameters, std::size_t capacity, Effort& effort)
    : schema_(&schema),
      effort_(&effort),
      parameters_(parameters),
      capacity_(capacity),
      solver_(effort.budget()),
      true_(fresh()) {
  parameters_.resize(max_parameters);
  solver_.add(std::array{true_});
}

Lit Ground::fresh() {
  return {solver_.new_variable(), false};
}

Point Ground::values(const Key& key) const {
  Point result = parameters_;
  result.insert(result.end(), key.begin() + 1, key.end());
  return result;
}

const Meaning& Ground::meaning(const Key& key) const {
  return (*schema_)[static_cast<SymbolId>(key[0])].meaning;
}

Lit Ground::conjunction(Lits operands) {
  std::erase(operands, true_);
  if (std::ranges::count(operands, ~true_) != 0) {
    return ~true_;
  }
  if (operands.size() <= 1) {
    return operands.empty() ? true_ : operands[0];
  }
  const Lit gate = fresh();
  for (Lit& operand : operands) {
    solver_.add(std::array{~gate, operand});
    operand = ~operand;
  }
  operands.push_back(gate);
  solver_.add(operands);
  return gate;
}

Lit Ground::exclusive_or(Lit a, Lit b) {
  const Lit gate = fresh();
  solver_.add(std::array{~gate, a, b});
  solver_.add(std::array{~gate, ~a, ~b});
  solver_.add(std::array{gate, ~a, b});
  solver_.add(std::array{gate, a, ~b});
  return gate;
}

Lit Ground::lit(const Literal& literal, const Point& point) {
  effort_->spend(4);
  scratch_.assign(1, static_cast<Integer>(literal.atom.symbol));
  for (const Linear& index : literal.atom.indices) {
    scratch_.push_back(evaluate(index, point));
  }
  const auto known = lits_.find(scratch_);
  const Lit result = known != lits_.end() ? known->second : lit(Key(scratch_));
  return literal.negative ? ~result : result;
}

Lit Ground::lit(const Key& key) {
  if (const auto* iteration = std::get_if<Iteration>(&meaning(key))) {
    const Integer low = evaluate(iteration->low, values(key));
    return key.back() < low ? true_ : define_up_to(key, low);
  }
  if (!std::holds_alternative<Recursion>(meaning(key)) || key[1] <= 0) {
    return lits_[key] = define(key);
  }
  if (key.size() == 2) {
    return define_up_to(key, 0);
  }
  // The later indices may change at every step, so there is no one column to fill from the bottom.
  if (++depth_ > max_nesting) {
    depth_ = 0;
    throw TooLarge();
  }
  const Lit defined = define(key);
  --depth_;
  return lits_[key] = defined;
}

// From the bottom up, so that the machine's stack does not grow with the index.
Lit Ground::define_up_to(Key key, Integer first) {
  const Integer last = key.back();
  if (add(last, -first) > static_cast<Integer>(capacity_ / 4)) {
    throw TooLarge();
  }
  while (key.back() >= first && !lits_.contains(key)) {
    --key.back();
  }
  while (key.back() < last) {
    ++key.back();
    const Lit defined = define(key);
    lits_.emplace(key, defined);
  }
  return lits_.at(key);
}

Lit Ground::define(const Key& key) {
  effort_->spend(60);
  if (lits_.size() > capacity_) {
    throw TooLarge();
  }
  const Point point = values(key);
  const Meaning& what = meaning(key);
  if (const auto* iteration = std::get_if<Iteration>(&what)) {
    Key previous = key;
    --previous.back();
    return conjunction({lit(iteration->body, point), lit(previous)});
  }
  if (const auto* recursion = std::get_if<Recursion>(&what)) {
    // Below 0 no axiom speaks of a defined symbol.
    return key[1] < 0 ? fresh() : lit(key[1] == 0 ? recursion->base : recursion->step, point);
  }
  if (const auto* comparison = std::get_if<Comparison>(&what)) {
    return evaluate(comparison->condition, point) >= 0 ? true_ : ~true_;
  }
  Lits parts;
  for (const Literal& operand : operands(what)) {
    parts.push_back(lit(operand, point));
  }
  if (std::holds_alternative<Xor>(what)) {
    return exclusive_or(parts[0], parts[1]);
  }
  return parts.empty() && key[0] != 0 ? fresh() : conjunction(std::move(parts));
}

void Ground::assume(const Member& member, const Point& point, Lits& assumptions) {
  const Lit whole = lit(member.literal, point);
  if (member.holes.empty()) {
    assumptions.push_back(whole);
    return;
  }
  const Iteration& iteration = *meaning_of<Iteration>(*schema_, member.literal);
  Point inner = parameters_;
  for (const Linear& index : member.literal.atom.indices) {
    inner.push_back(evaluate(index, point));
  }
  for (const Integer low = evaluate(iteration.low, inner); inner.back() >= low; --inner.back()) {
    const auto is_here = [&](const Position& hole) {
      return evaluate(hole.numerator, point) == multiply(hole.divisor, inner.back());
    };
    if (std::ranges::none_of(member.holes, is_here)) {
      assumptions.push_back(lit(iteration.body, inner));
    }
  }
}

std::optional<Lits> Ground::refute(const Lits& assumptions) {
  const bool satisfiable = solve_counted(solver_, assumptions, *effort_, 20);
  return satisfiable ? std::nullopt : std::optional(solver_.core());
}

Model Ground::model() const {
  Model result{parameters_, {}};
  result.parameters.resize(schema_->parameters.size());
  for (const auto& [key, lit] : lits_) {
    if (std::holds_alternative<Proposition>(meaning(key))) {
      const Cell cell{static_cast<SymbolId>(key[0]), {key.begin() + 1, key.end()}, {}};
      result.values[cell] = {solver_.holds(lit) ? 1 : 0, 1};
    }
  }
  return result;
}

}  // namespace stabcert::unrestricted
