// Terms as linear expressions: every application of a declared symbol is one more Variable, after
// the parameters and the counters of a frame.
#pragma once

#include <deque>
#include <functional>
#include <set>

#include "common/certificate.hpp"

namespace stabcert::smt {

// An element is a value of an uninterpreted sort.
enum class Kind : std::uint8_t { boolean, natural, integer, real, element };

Kind kind_of(const Sort& sort);

struct Applied {
  Atom head;
  std::vector<Linear> arguments;
  auto operator<=>(const Applied&) const = default;
};

// What a theory atom says: left = right, or else left ≥ right.
struct Sides {
  Linear left;
  Linear right;
  bool equality = false;
};

// What becomes of the heads of applications, and of parameters and counters that stand as terms.
struct Renaming {
  std::function<Atom(const Atom&)> head;
  std::function<Linear(Variable)> counter;
};

class Vocabulary {
 public:
  // `where` is applied to every index. The atoms may use so many locals.
  Vocabulary(Schema& schema, std::vector<Equation> where, std::size_t counters);

  [[nodiscard]] const Schema& schema() const { return *schema_; }
  [[nodiscard]] const std::vector<Equation>& where() const { return where_; }
  [[nodiscard]] Linear normal(Linear index) const;

  // The same for conditions that hold, of which the constant ones go.
  [[nodiscard]] Guard normal(const Guard& guard) const;

  // Nothing if the atom is no Inequality, Equality or Comparison.
  std::optional<Sides> sides(const Atom& atom);

  Variable intern(Applied application);

  // Null for a parameter or a counter.
  [[nodiscard]] const Applied* application(Variable variable) const;
  [[nodiscard]] const Declared& profile(const Atom& head) const;
  [[nodiscard]] Kind kind(Variable variable) const;
  [[nodiscard]] bool is_integral(const Linear& term) const;
  [[nodiscard]] bool has_elements(const Linear& term) const;

  // Adds the variables of the term, at any depth.
  void collect(const Linear& term, std::set<Variable>& variables) const;

  // Not `instantiate`, which puts one value for a counter everywhere: on the way into a layer, the
  // a_n of `top` becomes a_k while a b_n that the step has too stays b_n.
  Linear rename(const Linear& term, const Renaming& renaming);

  // The term that a sum of these variables stands for.
  [[nodiscard]] Term unflatten(const Linear& sum) const;

  // The name of `left RELATION right`, as a further formula, which FormulaText writes.
  Literal name(const Linear& left, std::string_view relation, const Linear& right);

  // The name of `sum % modulus = 0`, which needs a certificate of version 2.
  Literal name_divisible(const Linear& sum, Integer modulus);

 private:
  friend class Trial;

  Literal name(const std::string& formula);
  Linear flatten(const Term& term);
  [[nodiscard]] std::string text(const Linear& term, bool boolean = false) const;

  Schema* schema_;
  std::vector<Equation> where_;
  std::size_t counters_;
  std::size_t first_application_;
  std::deque<Applied> applications_;
  std::vector<Kind> kinds_;
  std::map<Applied, Variable> variables_;
  std::map<std::string, Literal> names_;
};

// Takes back the further formulas that are named during its life, so that a guess that failed
// leaves nothing in the certificate.
class Trial {
 public:
  explicit Trial(Vocabulary& vocabulary);
  Trial(const Trial&) = delete;
  Trial& operator=(const Trial&) = delete;
  ~Trial();

  void keep() { vocabulary_ = nullptr; }

 private:
  Vocabulary* vocabulary_;
  std::size_t symbols_;
  std::size_t axioms_;
  std::size_t further_;
};

}  // namespace stabcert::smt
