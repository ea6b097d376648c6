// Which piece of the text each axiom comes from. A schema's tables do not say: they share equal
// subformulas, and keep no macro.
#pragma once

#include <algorithm>
#include <functional>
#include <set>

#include "checker/messages/describe.hpp"

namespace stabcert {

// A conjunct at the top of the text.
struct TopPart {
  Place place;
  std::string text;  // on one line
};

// A formula that the text asserts once its outer conjunctions, ⋀ and macros are opened, such as
// p_i-1 -> p_i.
struct Statement {
  Literal literal;  // over the first variables of each axiom that comes from it
  std::size_t line = 0;
  std::size_t part = 0;
  std::string call;  // the name of the macro in the part through which it comes, if any
};

class Origins {
 public:
  explicit Origins(const Schema& schema);

  [[nodiscard]] const std::vector<TopPart>& parts() const { return parts_; }

  // Of an assertion other than axiom 0. Nothing for a definition.
  [[nodiscard]] const Statement* statement(AxiomId axiom) const;

  // The line of an axiom's statement, or of the subformula that it defines. 0 if it has none, as a
  // further formula's definition.
  [[nodiscard]] std::size_t line(AxiomId axiom) const;

  // The first part that is this literal.
  [[nodiscard]] std::optional<std::size_t> part(const Literal& literal) const;

  // The parts whose axioms the refutation cites, in ascending order: all, if one has no origin.
  [[nodiscard]] std::vector<std::size_t> used_parts(const Refutation& refutation) const;

 private:
  const Schema* schema_;
  std::size_t own_symbols_ = 0;  // those of the text; further formulas make the others
  std::vector<TopPart> parts_;
  std::vector<std::optional<Statement>> by_axiom_;
  std::map<Literal, std::size_t> by_literal_;
};

// A translation asserts each conjunct of the user's file on a line that ends in `// asserts TEXT`.
// These are the texts, by line.
std::map<std::size_t, std::string> asserted_texts(std::string_view schema_text);

// The comment of each line that has one, without its `//`, by line.
std::map<std::size_t, std::string_view> comments_in(std::string_view schema_text);

// The steps of one kind in a rule, or in all the rules of a symbol, in their order.
template <typename Kind>
std::vector<const Kind*> steps_in(const Rule& rule) {
  std::vector<const Kind*> found;
  for (const Step& step : rule.steps) {
    if (const auto* wanted = std::get_if<Kind>(&step)) {
      found.push_back(wanted);
    }
  }
  return found;
}

template <typename Kind>
std::vector<const Kind*> steps_in(const DeltaSymbol& symbol) {
  std::vector<const Kind*> found;
  for (const Rule* rule : rules_of(symbol)) {
    std::ranges::copy(steps_in<Kind>(*rule), std::back_inserter(found));
  }
  return found;
}

// Whether some step cites it, for each axiom.
std::vector<bool> cited_axioms(const Schema& schema, const Refutation& refutation);

// Axiom 0 asserts the whole formula, and a proof gets from a ∧ b to a by citing a definition of ∧.
// These are the formula and all that the proof gets to in that way, short of what `stays_whole`.
std::set<Literal> cited_conjuncts(const Schema& schema, const std::vector<bool>& cited,
                                  const std::function<bool(const Literal&)>& stays_whole = {});

}  // namespace stabcert
