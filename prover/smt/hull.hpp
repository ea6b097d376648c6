// The strongest facts of a few simple kinds that hold at some points. Each further point weakens
// them, and they can be weakened only finitely often.
//
//   equations     Karr, "Affine Relationships Among Variables of a Program"
//   congruences   Granger, "Static Analysis of Linear Congruence Equalities among Variables of a
//                 Program"
//   bounds        on given sums; one that keeps giving way is dropped
#pragma once

#include "prover/smt/constraint.hpp"
#include "prover/smt/simplex.hpp"

namespace stabcert::smt {

// The modulus divides the sum.
struct Divisible {
  Linear sum;
  Integer modulus = 1;
  auto operator<=>(const Divisible&) const = default;
};

// A point, given by the value that each sum has there.
using ValueOf = std::function<Value(const Linear&)>;

class Hull {
 public:
  // Equations and congruences are over `variables`. Each of `sums` gets a lower bound.
  Hull(const std::vector<Variable>& variables, const std::vector<Linear>& sums,
       const ValueOf& first);

  void add(const ValueOf& point);

  // The equations, each as two bounds, and the bounds that differ from those.
  [[nodiscard]] Constraints bounds(const Vocabulary& vocabulary) const;

  // They mean something only where all their variables are integers.
  [[nodiscard]] const std::vector<Divisible>& congruences() const { return congruences_; }

 private:
  struct Least {
    Linear sum;
    Value value;
    int changes = 0;
  };

  using Residual = std::function<Fraction(const Linear&)>;

  bool relax_equations(const Residual& residual);
  void relax_congruences(const Residual& residual);
  void keep(const Linear& sum, Integer modulus);

  std::vector<Linear> equations_;  // each is 0
  std::vector<Divisible> congruences_;
  std::vector<Least> least_;
};

}  // namespace stabcert::smt
