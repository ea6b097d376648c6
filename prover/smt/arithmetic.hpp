// Finds Farkas lemmas against an assignment to inequalities.
#pragma once

#include "prover/smt/simplex.hpp"
#include "prover/smt/vocabulary.hpp"

namespace stabcert::smt {

class Arithmetic {
 public:
  explicit Arithmetic(const Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  // The atom, which is this variable of the assignments, says `term ≥ 0`.
  void add_atom(std::size_t variable, const Atom& atom, const Linear& term);

  // Gives the variable a value from now on.
  void add_number(Variable variable) { column(variable); }

  // A lemma that the assignment violates, unless its literals have a solution in the reals.
  std::optional<Farkas> conflict(const std::function<bool(Lit)>& holds, Effort& effort);

  // In that solution.
  [[nodiscard]] Value value(const Linear& term) const;
  [[nodiscard]] Fraction small_delta() const { return simplex_.small_delta(); }

  // If it is no solution in the integers: a sum s of integers that it puts strictly between -1 and
  // 0, so that both s ≥ 0 and its negation exclude it.
  std::optional<Linear> split(Effort& effort);

 private:
  // scale·(column - limit) ≥ 0 is what the row says after rounding, or the reverse if `upper`.
  struct Bound {
    bool upper = false;
    Value limit;
    Integer scale = 1;
    std::optional<Lit> lit;  // nothing for what a sort implies
    Row row;
  };

  std::size_t column(const Linear& direction);
  void add_literal(Lit lit, const Atom& atom, const Linear& term);
  Farkas explain(const std::vector<std::pair<std::size_t, Fraction>>& terms,
                 const std::function<bool(Lit)>& holds) const;

  // A sum of integers whose value is not whole, and is fixed by those of the columns that count.
  [[nodiscard]] std::optional<Linear> cut(const std::function<bool(std::size_t)>& counts,
                                          Integer max_coefficient) const;

  const Vocabulary& vocabulary_;
  Simplex simplex_;
  std::map<Linear, std::size_t> columns_;
  std::vector<std::vector<Bound>> bounds_;  // by column
  std::size_t splits_ = 0;
};

}  // namespace stabcert::smt
