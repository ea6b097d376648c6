// The simplex method in the form that Dutertre and de Moura give it: equations that stay, and
// bounds that change from one question to the next.
#pragma once

#include <map>
#include <optional>

#include "prover/smt/fraction.hpp"
#include "prover/smt/work_limits.hpp"

namespace stabcert::smt {

// real + delta·δ, for a δ > 0 that is as small as need be, so that x > 0 is x ≥ δ.
struct Value {
  Fraction real;
  Fraction delta;
  auto operator<=>(const Value&) const = default;

  [[nodiscard]] Fraction at(Fraction small) const { return real + small * delta; }  // δ = small
  [[nodiscard]] bool is_whole() const { return real.is_whole() && delta == 0; }
  [[nodiscard]] Integer floor() const {
    return add(real.floor(), real.is_whole() && delta < 0 ? -1 : 0);
  }

  friend Value operator+(const Value& a, const Value& b) {
    return {a.real + b.real, a.delta + b.delta};
  }
  friend Value operator-(const Value& a, const Value& b) {
    return {a.real - b.real, a.delta - b.delta};
  }
  friend Value operator*(Fraction factor, const Value& a) {
    return {factor * a.real, factor * a.delta};
  }
};

class Simplex {
 public:
  // A sum of columns, with their factors.
  using Combination = std::map<std::size_t, Fraction>;

  struct Column {
    Value value;
    std::optional<Value> lower;
    std::optional<Value> upper;
  };

  std::size_t add_free();
  std::size_t add_defined(const Combination& sum);

  void clear_bounds();
  void tighten(std::size_t column, bool upper, const Value& limit);

  // Moves all columns within their bounds, or else returns terms that add up to 0, but to less with
  // the upper bound put for each column of positive factor and the lower bound for the others.
  std::optional<std::vector<std::pair<std::size_t, Fraction>>> conflict(Effort& effort);

  // Of the columns with a bound, those that the bounds confine on both sides.
  [[nodiscard]] std::vector<bool> bounded(Effort& effort) const;

  // Once all columns are within their bounds: a number for δ at which they still are.
  [[nodiscard]] Fraction small_delta() const;

  const Column& operator[](std::size_t column) const { return columns_[column]; }

 private:
  [[nodiscard]] Value excess(std::size_t column) const;
  void move(std::size_t column, const Value& amount);
  std::size_t pivot(std::size_t leaving, std::size_t entering);

  std::vector<Column> columns_;
  std::map<std::size_t, Combination> rows_;  // each basic column in terms of the others
};

}  // namespace stabcert::smt
