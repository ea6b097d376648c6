// Exact rational arithmetic in 64 bits, as in a certificate. Overflow is an Error.
#pragma once

#include <numeric>

#include "common/linear.hpp"

namespace stabcert::smt {

class Fraction {
 public:
  Fraction(Integer whole = 0) : numerator_(whole) {}  // NOLINT(*-explicit-*)

  Fraction(Integer numerator, Integer denominator) {
    const Integer common = std::gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    numerator_ = numerator / common;
    denominator_ = denominator / common;
  }

  [[nodiscard]] Integer numerator() const { return numerator_; }
  [[nodiscard]] Integer denominator() const { return denominator_; }
  [[nodiscard]] bool is_whole() const { return denominator_ == 1; }
  [[nodiscard]] Integer floor() const { return floor_divide(numerator_, denominator_); }
  [[nodiscard]] Fraction magnitude() const { return numerator_ < 0 ? -*this : *this; }

  Fraction operator-() const {
    Fraction opposite = *this;
    opposite.numerator_ = -numerator_;
    return opposite;
  }

  friend Fraction operator+(Fraction a, Fraction b) {
    if (a.is_whole() && b.is_whole()) {
      return add(a.numerator_, b.numerator_);
    }
    const Integer common = std::gcd(a.denominator_, b.denominator_);
    return {add(multiply(a.numerator_, b.denominator_ / common),
                multiply(b.numerator_, a.denominator_ / common)),
            multiply(a.denominator_, b.denominator_ / common)};
  }

  friend Fraction operator*(Fraction a, Fraction b) {
    if (a.is_whole() && b.is_whole()) {
      return multiply(a.numerator_, b.numerator_);
    }
    const Fraction one(a.numerator_, b.denominator_);
    const Fraction other(b.numerator_, a.denominator_);
    return {multiply(one.numerator_, other.numerator_),
            multiply(one.denominator_, other.denominator_)};
  }

  friend Fraction operator-(Fraction a, Fraction b) { return a + -b; }
  friend Fraction operator/(Fraction a, Fraction b) {
    return a * Fraction(b.denominator_, b.numerator_);
  }

  friend bool operator==(Fraction a, Fraction b) = default;
  friend std::strong_ordering operator<=>(Fraction a, Fraction b) {
    __extension__ using Wide = __int128;
    return Wide{a.numerator_} * b.denominator_ <=> Wide{b.numerator_} * a.denominator_;
  }

 private:
  Integer numerator_ = 0;
  Integer denominator_ = 1;
};

}  // namespace stabcert::smt
