// Formulas as a person writes them. A legend keeps names, so that it is linear in the schema and
// mirrors the clauses; here they are written out, and a clause becomes an implication.
#pragma once

#include "prover/output/notation.hpp"

namespace stabcert::explanation {

// What the formulas of one explanation share.
class Lexicon {
 public:
  // With `all`, the subformulas for which no letter is left keep their numbers.
  Lexicon(const Schema& schema, Spellings spellings, bool all);

  [[nodiscard]] const Schema& schema() const { return *schema_; }
  [[nodiscard]] const Spellings& spellings() const { return spellings_; }

  // Which way a formula reads best, and so on which side of an arrow it goes.
  // Positive for p and p ∧ q, negative for ¬p and ¬p ∨ ¬q, and 0 for p ∧ ¬q and p ⊕ q.
  [[nodiscard]] int sign(const Literal& literal) const;

  // Whether the symbol is small enough to be written out wherever it occurs.
  [[nodiscard]] bool is_small(SymbolId id) const { return shape(id).size <= max_in_place; }

  // What is written for a subformula that is not.
  Math abbreviation(SymbolId id);

  // "Φ_k stands for ...", for each abbreviation so far and for those that these bring.
  std::vector<Math> abbreviations();

  // Whether one of those was too large to be given.
  [[nodiscard]] bool has_withheld() const { return withheld_; }

 private:
  static constexpr std::size_t max_in_place = 32;

  struct Shape {
    int sign = 1;
    std::size_t size = 1;  // written out, but at most max_in_place + 1
  };

  [[nodiscard]] Shape shape(SymbolId id) const;

  const Schema* schema_;
  Spellings spellings_;
  bool all_;
  std::set<SymbolId> denied_;  // the text asserts their negation, so an iteration here is a ⋁
  mutable std::vector<Shape> shapes_;  // by symbol, as far as they have been asked for
  std::vector<SymbolId> abbreviated_;  // in the order of their first use
  std::map<SymbolId, Math> letters_;
  bool withheld_ = false;
};

class Wording {
 public:
  // The locals are those of a Δ-symbol of this arity. The equations are as in Notation::substitute.
  Wording(Lexicon& lexicon, std::size_t arity, std::vector<Equation> equations = {});

  [[nodiscard]] const Notation& notation() const { return notation_; }

  [[nodiscard]] Math formula(const Literal& literal) const { return phrase(literal, 0).text; }
  [[nodiscard]] Math clause(const Clause& clause) const { return implication(clause, 0).text; }

  // The literal with its outermost name written out, however large that is.
  [[nodiscard]] Math meaning(const Literal& literal) const { return opened(literal, 0).text; }

  // As in "0 ≤ k ≤ n-1, n = 2m", without the conditions that the others entail.
  [[nodiscard]] Math conditions(Guard guard) const;

 private:
  // How loosely the outermost connective of a text binds.
  enum class Binding : std::uint8_t { arrow, junction, relation, atom };

  struct Phrase {
    Math text;
    Binding binding = Binding::atom;

    [[nodiscard]] Math within(Binding outer) const {
      return binding <= outer ? "(" + text + ")" : text;
    }
  };

  // `depth` counts the iterations round the literal.
  [[nodiscard]] Phrase phrase(const Literal& literal, std::size_t depth) const;
  [[nodiscard]] Phrase opened(const Literal& literal, std::size_t depth) const;
  [[nodiscard]] Phrase relation(const Literal& literal) const;
  [[nodiscard]] Phrase joined(const Clause& literals, std::string_view connective,
                              std::size_t depth) const;
  [[nodiscard]] Phrase implication(const Clause& clause, std::size_t depth) const;
  [[nodiscard]] Phrase parity(const Literal& literal, std::size_t depth) const;
  [[nodiscard]] std::optional<Math> equation(const Literal& literal) const;
  [[nodiscard]] Clause operands_at(const Atom& atom) const;
  [[nodiscard]] bool is_plainly_false(const Literal& literal) const;
  [[nodiscard]] Clause flattened(const Clause& conjuncts) const;

  Lexicon* lexicon_;
  const Schema* schema_;
  Notation notation_;
};

}  // namespace stabcert::explanation
