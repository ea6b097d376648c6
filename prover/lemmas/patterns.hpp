// What a universal statement is about: the symbols that its clause mentions, and at which indices.
// ¬p_{i-1} ∨ p_i has the *patterns* ¬p_{i-1} and p_i. If the model at hand relies on ¬p_k, the
// second clashes with that, and so the instance i = k is worth making.
#pragma once

#include <map>
#include <optional>

#include "common/schema.hpp"

namespace stabcert::lemmas {

enum class Sign : std::uint8_t { positive, negative, both };

// An occurrence of a proposition, a defined symbol, an iteration or a declared symbol.
struct Pattern {
  SymbolId symbol{};
  Sign sign = Sign::both;
  // Its indices and then its arguments. Nothing for an argument that is no index, as b_i in f(b_i),
  // and for an index with the counter of an iteration inside the clause.
  std::vector<std::optional<Linear>> positions;
  // In place of the above, for an equality between data and counters: left side less right side.
  std::optional<Term> equation;
  auto operator<=>(const Pattern&) const = default;
};

// An axiom of the schema, or an iteration in the form of one, with what it is about.
struct Universal : Axiom {
  std::optional<AxiomId> axiom;  // nothing for an iteration
  std::vector<Pattern> patterns;
  Guard turns;                  // the comparisons within the clause
  std::vector<Term> equations;  // such as f_i - j, for f_i = j
};

class Universals {
 public:
  explicit Universals(const Schema& schema) : schema_(&schema) {}

  const Universal& of(AxiomId axiom);

  // The variables are the iteration's indices, and then its counter.
  const Universal& of(SymbolId iteration);

 private:
  Universal make(const Axiom& statement, std::optional<AxiomId> axiom);

  // The patterns within a symbol, over its indices. A comparison is one with symbol 0.
  const std::vector<Pattern>& within(SymbolId id);
  void append(const Literal& literal, std::vector<Pattern>& patterns);

  const Schema* schema_;
  std::map<AxiomId, Universal> axioms_;
  std::map<SymbolId, Universal> iterations_;
  std::map<SymbolId, std::vector<Pattern>> within_;
};

}  // namespace stabcert::lemmas
