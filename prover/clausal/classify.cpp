#include "prover/clausal/classify.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "prover/base/text.hpp"

namespace stabcert {
namespace {

// Where a subformula stands.
enum class Setting : std::uint8_t { outside, iteration, definition };

std::size_t counters(const Linear& expression) {
  return static_cast<std::size_t>(
      std::ranges::count_if(expression.monomials, is_local, &Monomial::variable));
}

// A name's indices are the counters themselves, so each meaning can be judged on its own.
class Classifier {
 public:
  explicit Classifier(const Schema& schema)
      : schema_(&schema), n_(parameter(main_parameter(schema))), seen_(schema.symbols.size()) {}

  Classification run() {
    use(schema_->formula, (*schema_)[schema_->formula.atom.symbol].place, Setting::outside);
    while (!pending_.empty()) {
      const auto [id, setting] = pending_.back();
      pending_.pop_back();
      look_into((*schema_)[id], setting);
    }
    if (result_.why.empty() && !regular_) {
      result_.kind = flat_ ? SchemaClass::flat : SchemaClass::bound_linear;
    }
    return result_;
  }

 private:
  // Notes a reason why the schema is at best of this class. The worst class wins, and within it the
  // first place in the text.
  void exclude(SchemaClass kind, Place place, const std::string& why) {
    const bool earlier = in_reading_order(place) < in_reading_order(result_.place);
    if (kind > result_.kind || (kind == result_.kind && earlier)) {
      result_ = {kind, result_.theories, place, why};
    }
  }

  void check_parameters(const Linear& expression, SchemaClass kind, Place place,
                        const std::string& what) {
    for (const auto& [variable, coefficient] : expression.monomials) {
      if (!is_local(variable) && variable != n_) {
        exclude(kind, place,
                what + " holds " + schema_->parameters[slot(variable)] + ", a parameter besides " +
                    schema_->parameters[slot(n_)]);
      }
    }
  }

  // α·n + β·i + γ, with β one of -1, 0 and 1
  void check_bound_linear(const Linear& expression, Place place, const std::string& what) {
    check_parameters(expression, SchemaClass::general, place, what);
    if (counters(expression) > 1) {
      exclude(SchemaClass::general, place, what + " holds two counters");
    }
    for (const auto& [variable, coefficient] : expression.monomials) {
      if (is_local(variable) && std::abs(coefficient) != 1) {
        exclude(SchemaClass::general, place,
                what + " multiplies a counter by " + std::to_string(coefficient));
      }
    }
  }

  [[nodiscard]] bool follows_n(const Linear& expression) const {
    return (expression - n_).is_constant();
  }

  void check_atom(const Atom& atom, Place place, Setting setting) {
    regular_ = regular_ && (setting == Setting::outside || !atom.indices.empty());
    if (atom.indices.size() > 1) {
      exclude(SchemaClass::general, place,
              (*schema_)[atom.symbol].spelling + " has several indices");
    }
    for (const Linear& index : atom.indices) {
      check_bound_linear(index, place, "an index of " + (*schema_)[atom.symbol].spelling);
      if (setting == Setting::outside) {
        flat_ = flat_ && (index.is_constant() || follows_n(index));
      } else if (index.monomials.size() != 1 || counters(index) != 1 ||
                 index.monomials[0].coefficient != 1) {
        regular_ = false;
        flat_ = flat_ && setting == Setting::definition && index.is_constant();
      }
    }
  }

  void check_bounds(const Linear& low, const Linear& high, Place place, Setting setting) {
    check_bound_linear(high, place, "the upper bound of an iteration");
    check_parameters(low, SchemaClass::general, place, "the lower bound of an iteration");
    if (counters(low) > 0) {
      exclude(SchemaClass::general, place, "the lower bound of an iteration holds a counter");
    }
    const bool plain = setting == Setting::outside && low.is_constant();
    flat_ = flat_ && plain && (high.is_constant() || follows_n(high));
    if (!range_) {
      range_ = {low, high};
    }
    regular_ = regular_ && plain && follows_n(high) && range_ == std::pair(low, high);
  }

  // Judges the indices with which a symbol is used in the name at `place`.
  void use(const Literal& literal, Place place, Setting setting) {
    const Atom& atom = literal.atom;
    const Symbol& symbol = (*schema_)[atom.symbol];
    if (const auto* iteration = std::get_if<Iteration>(&symbol.meaning)) {
      check_bounds(iteration->low, atom.indices.back(), symbol.place, setting);
      setting = Setting::iteration;
    } else if (!symbol.spelling.empty()) {
      check_atom(atom, place, setting);
    }
    if (std::holds_alternative<Recursion>(symbol.meaning)) {
      regular_ = false;
      setting = Setting::definition;
    }
    if (!std::exchange(seen_[number(atom.symbol)].at(number(setting)), true)) {
      pending_.emplace_back(atom.symbol, setting);
    }
  }

  void check_comparison(const Linear& expression, const Symbol& symbol, Setting setting) {
    const std::string what =
        std::holds_alternative<Comparison>(symbol.meaning) ? "a comparison" : "an atom of a theory";
    check_parameters(expression, SchemaClass::compared_parameters, symbol.place, what);
    if (symbol.arity > 1) {
      exclude(SchemaClass::general, symbol.place, what + " holds two counters");
    }
    regular_ = regular_ && (setting == Setting::outside || expression.is_constant());
    flat_ = flat_ && counters(expression) == 0;
  }

  void check_term(const Term& term, const Symbol& symbol, Setting setting) {
    result_.theories = true;
    check_comparison(term.offset, symbol, setting);
    for (const Summand& summand : term.summands) {
      check_atom(summand.application.head, symbol.place, setting);
      for (const Term& argument : summand.application.arguments) {
        check_term(argument, symbol, setting);
      }
    }
  }

  void look_into(const Symbol& symbol, Setting setting) {
    for (const Literal& law : laws_of(*schema_, symbol.meaning)) {
      use(law, symbol.place, setting);
    }
    if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
      check_comparison(comparison->condition, symbol, setting);
    } else if (const auto* inequality = std::get_if<Inequality>(&symbol.meaning)) {
      check_term(inequality->term, symbol, setting);
    } else if (const auto* equality = std::get_if<Equality>(&symbol.meaning)) {
      check_term(equality->left, symbol, setting);
      check_term(equality->right, symbol, setting);
    } else {
      for (const Literal& operand : operands(symbol.meaning)) {
        use(operand, symbol.place, setting);
      }
    }
  }

  const Schema* schema_;
  Variable n_;
  std::vector<std::array<bool, 3>> seen_;  // by symbol and setting
  std::vector<std::pair<SymbolId, Setting>> pending_;
  std::optional<std::pair<Linear, Linear>> range_;  // of the first iteration
  bool regular_ = true;
  bool flat_ = true;
  Classification result_;
};

}  // namespace

Classification classify(const Schema& schema) {
  return Classifier(schema).run();
}

std::string describe(const Classification& classification) {
  constexpr std::array names = {"regular", "flat", "bound-linear",
                                "bound-linear but for compared parameters", "general"};
  std::string text = names.at(number(classification.kind));
  if (classification.theories) {
    text += ", with theories";
  }
  if (!classification.why.empty()) {
    text += " (line " + std::to_string(classification.place.line) + ", column " +
            std::to_string(classification.place.column) + ": " + classification.why + ")";
  }
  return text;
}

}  // namespace stabcert
