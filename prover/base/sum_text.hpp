// The prover's one printer of linear terms in infix form. The others, and why they stay:
//
//   checker/messages/describe.cpp    the checker may not use the prover
//   translate/smtlib/writer.cpp      the text of a translation is trusted and certificates hold it,
//   translate/smtlib/translate.cpp   so a change here must not alter it: indices, and sums of bits
//   output/formats/dialect.cpp       TPTP and SMT-LIB write a sum as a tree of calls
//   output/json.cpp                  a certificate has an array of coefficients
#pragma once

#include <cstdlib>
#include <string>
#include <string_view>

#include "common/linear.hpp"

namespace stabcert {

// A sum with its positive summands first: n-i+1 and 1-i, never -i+n+1 or -i+1.
class SumText {
 public:
  // `space` stands round each sign, and `times` after a coefficient. An index, 2n-1, has neither;
  // a term of the input language, 2*a - 1, has " " and "*".
  explicit SumText(std::string_view space = "", std::string_view times = "")
      : space_(space), times_(times) {}

  SumText& add(Integer coefficient, std::string_view factor) {
    std::string& side = coefficient > 0 ? positive_ : negative_;
    side += side.empty() ? "" : sign(coefficient);
    side += std::abs(coefficient) == 1 ? "" : std::to_string(std::abs(coefficient)) + times_;
    side += factor;
    return *this;
  }

  // The whole text, with this constant.
  [[nodiscard]] std::string plus(Integer constant) const {
    const std::string subtracted = negative_.empty() ? "" : sign(-1) + negative_;
    if (positive_.empty() && (constant > 0 || negative_.empty())) {
      return std::to_string(constant) + subtracted;
    }
    const std::string variables = positive_.empty() ? "-" + negative_ : positive_ + subtracted;
    return constant == 0 ? variables
                         : variables + sign(constant) + std::to_string(std::abs(constant));
  }

  // The whole text, with this expression added. name(variable) is the text of a variable.
  template <typename Name>
  [[nodiscard]] std::string plus(const Linear& expression, const Name& name) {
    for (const auto& [variable, coefficient] : expression.monomials) {
      add(coefficient, name(variable));
    }
    return plus(expression.constant);
  }

 private:
  [[nodiscard]] std::string sign(Integer value) const {
    return space_ + (value > 0 ? '+' : '-') + space_;
  }

  std::string space_;
  std::string times_;
  std::string positive_;
  std::string negative_;
};

}  // namespace stabcert
