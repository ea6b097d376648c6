// The part of FactSolver that reads its model. The model is partial: it has only the cells that the
// relevant literals speak of, so a formula can be true, false or unknown in it.
//
// That is why no Model is built and the checker's evaluation cannot serve: there a cell that is not
// listed is 0, while the choice of instances and of guesses rests on knowing that it is free.
#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/lemmas/fact_solver.hpp"

namespace stabcert::lemmas {
namespace {

Truth truth_of(bool value) {
  return value ? Truth::yes : Truth::no;
}

Truth opposite(Truth truth) {
  return truth == Truth::unknown ? truth : truth_of(truth == Truth::no);
}

std::string text_of(const smt::Value& value) {
  const smt::Fraction real = value.real;
  return std::to_string(real.numerator()) +
         (real.is_whole() ? "" : "/" + std::to_string(real.denominator())) +
         (value.delta == 0  ? ""
          : value.delta > 0 ? "+ε"
                            : "-ε");
}

}  // namespace

Point FactSolver::values(const std::vector<Linear>& indices) const {
  return mapped(indices, [&](const Linear& index) { return value(index).floor(); });
}

Point FactSolver::parameters() const {
  Point point = fixed_;
  while (point.size() < library_->schema().parameters.size()) {
    point.push_back(value(parameter(point.size())).floor());
  }
  point.resize(max_parameters);
  return point;
}

std::optional<smt::Value> FactSolver::evaluate(const Term& term, const Point& point) const {
  const std::size_t before = misses_;
  smt::Value sum{stabcert::evaluate(term.offset, point), 0};
  for (const auto& [application, coefficient] : term.summands) {
    effort_->spend(20);
    if (const auto quotient = quotient_of(library_->schema(), application.head)) {
      const std::optional<smt::Value> dividend = evaluate(quotient->first, point);
      sum =
          sum + coefficient *
                    smt::Value{dividend ? floor_divide(dividend->floor(), quotient->second) : 0, 0};
      continue;
    }
    Address address{application.head.symbol, {}};
    for (const Linear& index : application.head.indices) {
      address.second.push_back({stabcert::evaluate(index, point), 0});
    }
    for (const Term& argument : application.arguments) {
      const std::optional<smt::Value> known = evaluate(argument, point);
      if (!known) {
        return std::nullopt;
      }
      address.second.push_back(*known);
    }
    const auto found = terms_at_.find(address);
    if (found == terms_at_.end()) {
      ++misses_;
    } else {
      sum = sum + coefficient * value(found->second);
    }
  }
  return misses_ == before ? std::optional(sum) : std::nullopt;
}

Truth FactSolver::evaluate(const Literal& literal, const Point& point) const {
  effort_->spend(15);
  Point inner(point.begin(), point.begin() + max_parameters);
  for (const Linear& index : literal.atom.indices) {
    inner.push_back(stabcert::evaluate(index, point));
  }
  const Meaning& meaning = library_->schema()[literal.atom.symbol].meaning;
  const auto* iteration = std::get_if<Iteration>(&meaning);
  Truth truth = Truth::unknown;
  if (const auto* conjunction = std::get_if<Conjunction>(&meaning)) {
    truth = Truth::yes;
    for (std::size_t j = 0; j < conjunction->operands.size() && truth != Truth::no; ++j) {
      truth = std::min(truth, evaluate(conjunction->operands[j], inner));
    }
  } else if (const auto* exclusion = std::get_if<Xor>(&meaning)) {
    const Truth left = evaluate(exclusion->left, inner);
    const Truth right = left == Truth::unknown ? left : evaluate(exclusion->right, inner);
    truth = right == Truth::unknown ? right : truth_of(left != right);
  } else if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
    truth = truth_of(stabcert::evaluate(comparison->condition, inner) >= 0);
  } else if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
    const std::optional<smt::Value> term = evaluate(inequality->term, inner);
    truth = term ? truth_of(*term >= smt::Value{}) : truth;
  } else if (const auto* equality = std::get_if<Equality>(&meaning)) {
    const std::optional<smt::Value> left = evaluate(equality->left, inner);
    const std::optional<smt::Value> right = evaluate(equality->right, inner);
    truth = left && right ? truth_of(left == right) : truth;
  } else if (iteration != nullptr && inner.back() < stabcert::evaluate(iteration->low, inner)) {
    truth = Truth::yes;
  } else {
    Address address{literal.atom.symbol, {}};
    for (std::size_t j = max_parameters; j < inner.size(); ++j) {
      address.second.push_back({inner[j], 0});
    }
    const auto found = atoms_at_.find(address);
    misses_ += found == atoms_at_.end() && iteration == nullptr ? 1U : 0U;
    truth = found == atoms_at_.end() ? truth : truth_of(!found->second.negative());
  }
  return literal.negative ? opposite(truth) : truth;
}

std::vector<std::string> FactSolver::cells() const {
  const Schema& schema = library_->schema();
  const FormulaText wording(schema);
  std::vector<std::string> words;
  for (const auto& [address, lit] : atoms_at_) {
    if (!schema[address.first].spelling.empty() && !is_built_in(schema[address.first])) {
      words.push_back(wording.formula(literal(lit), 0));
    }
  }
  for (const auto& [address, term] : terms_at_) {
    const auto& [symbol, values] = address;
    if (is_built_in(schema[symbol])) {
      continue;
    }
    const auto arguments = std::span(values).subspan(schema[symbol].arity);
    words.push_back(wording.atom(vocabulary_.application(term)->head) +
                    (arguments.empty() ? "" : "(" + join(arguments, ",", text_of) + ")") + "=" +
                    text_of(value(term)));
  }
  return words;
}

}  // namespace stabcert::lemmas
