// Terms as integers. Addition, negation and products by a number mean the same before and after a
// word is cut to its width, so a tree of them is one linear combination, cut once.
#pragma once

#include <optional>

#include "prover/translate/smtlib/script.hpp"

namespace stabcert::smtlib {

// offset + Σ coefficient · word, modulo 2^width
struct Combination {
  std::map<TermId, Integer> words;
  Linear offset;
};

class Sums {
 public:
  explicit Sums(const Script& script);

  // An integer that is the value of the word modulo 2^width, if the word has no variable.
  [[nodiscard]] const std::optional<Linear>& number(TermId id) const { return numbers_[id]; }

  // For a product by a number: the number and the other operand.
  [[nodiscard]] std::optional<std::pair<Integer, TermId>> multiple(TermId id) const;

  // The term as one combination, or for `=` and `distinct` the difference of its sides. Nothing
  // where a few adders, which need no theory, do better.
  [[nodiscard]] std::optional<Combination> combination(TermId id) const;

 private:
  [[nodiscard]] std::optional<Linear> fold(const Node& node) const;
  [[nodiscard]] std::optional<Combination> one_level(TermId id) const;

  const Script* script_;
  std::vector<std::optional<Linear>> numbers_;
  std::vector<bool> negated_;     // whether a `not` has the term as its operand
  std::vector<Integer> weights_;  // the sum of the sizes of a term's coefficients
};

}  // namespace stabcert::smtlib
