// The check of a model: evaluates the schema by the meanings of its names. The axioms play no part.
#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "checker/check.hpp"
#include "checker/describe.hpp"
#include "checker/limits.hpp"

namespace stabcert {
namespace {

// sum + factor · other
Rational add_multiple(Rational sum, Integer factor, Rational other) {
  const Integer common = std::gcd(sum.denominator, other.denominator);
  const Integer numerator =
      add(multiply(sum.numerator, other.denominator / common),
          multiply(multiply(factor, other.numerator), sum.denominator / common));
  const Integer denominator = multiply(sum.denominator / common, other.denominator);
  const Integer divisor = std::gcd(numerator, denominator);
  return {numerator / divisor, denominator / divisor};
}

void check_value(Rational value, const Sort& sort) {
  const auto [numerator, denominator] = value;
  require(denominator > 0 && std::gcd(numerator, denominator) == 1,
          "a fraction is not in lowest terms with a positive denominator");
  const auto outside = [&] { return "a value is not of the sort " + sort; };
  require(sort == "Real" || denominator == 1, outside);
  require(sort != "Nat" || numerator >= 0, outside);
  require(sort != "Bool" || numerator == 0 || numerator == 1, outside);
}

void check_cell(const Symbol& symbol, const Cell& cell, Rational value) {
  const auto* declared = std::get_if<Declared>(&symbol.meaning);
  require(declared != nullptr || std::holds_alternative<Proposition>(symbol.meaning),
          "the symbol is defined, so the model cannot choose its value");
  require(cell.indices.size() == symbol.arity, "the number of indices is wrong");
  require(cell.arguments.size() == (declared != nullptr ? declared->domain.size() : 0),
          "the number of arguments is wrong");
  for (const Rational argument : cell.arguments) {
    check_value(argument, "Real");  // a table may say more than the schema can ask of it
  }
  check_value(value, declared != nullptr ? declared->range : "Bool");
}

// The values of the variables, by slot: the parameters, then the indices of a symbol.
using Values = std::vector<Integer>;

class Evaluation {
 public:
  Evaluation(const Schema& schema, const Model& model) : schema_(&schema), model_(&model) {}

  bool holds(const Literal& literal, const Values& outer) {
    work_.spend(symbolic_cost);
    require<LimitReached>(++depth_ <= max_model_depth, "names nest deeper than the limit of 4000");
    Key key{literal.atom.symbol, {outer.begin(), outer.begin() + max_parameters}};
    for (const Linear& index : literal.atom.indices) {
      key.second.push_back(evaluate(index, outer));
    }
    const bool value = std::visit([&](const auto& meaning) { return this->holds(meaning, key); },
                                  (*schema_)[literal.atom.symbol].meaning);
    --depth_;
    return value != literal.negative;
  }

 private:
  using Key = std::pair<SymbolId, Values>;

  // Subformulas are shared, so each is evaluated once. Forgetting costs time, and bounds memory.
  template <typename Evaluate>
  bool remembered(const Key& key, const Evaluate& evaluate) {
    if (const auto found = known_.find(key); found != known_.end()) {
      return found->second;
    }
    const bool value = evaluate();
    if (constexpr std::size_t most = 500'000; known_.size() >= most) {
      known_.clear();
    }
    known_.emplace(key, value);
    return value;
  }

  [[nodiscard]] Rational value_of(const Cell& cell) const {
    const auto found = model_->values.find(cell);
    return found == model_->values.end() ? Rational{} : found->second;
  }

  Rational value_of(const Term& term, const Values& values) {
    Rational sum{evaluate(term.offset, values), 1};
    for (const auto& [application, coefficient] : term.summands) {
      work_.spend(symbolic_cost);
      Cell cell{application.head.symbol, {}, {}};
      for (const Linear& index : application.head.indices) {
        cell.indices.push_back(evaluate(index, values));
      }
      for (const Term& argument : application.arguments) {
        cell.arguments.push_back(value_of(argument, values));
      }
      sum = add_multiple(sum, coefficient, value_of(cell));
    }
    return sum;
  }

  // A proposition. A declared symbol is never an atom.
  template <typename Free>
  [[nodiscard]] bool holds(const Free& /*meaning*/, const Key& key) const
    requires std::is_same_v<Free, Proposition> || std::is_same_v<Free, Declared>
  {
    const auto& [symbol, values] = key;
    return value_of({symbol, {values.begin() + max_parameters, values.end()}, {}}).numerator != 0;
  }

  bool holds(const Conjunction& meaning, const Key& key) {
    const auto operand_holds = [&](const Literal& operand) { return holds(operand, key.second); };
    return remembered(key, [&] { return std::ranges::all_of(meaning.operands, operand_holds); });
  }

  bool holds(const Xor& meaning, const Key& key) {
    return remembered(
        key, [&] { return holds(meaning.left, key.second) != holds(meaning.right, key.second); });
  }

  // All prefixes of an iteration share one scan, which stops at the first counterexample.
  bool holds(const Iteration& meaning, Key key) {
    Values& values = key.second;
    const Variable counter = parameter(values.size() - 1);
    const Integer low = evaluate(meaning.low, values);
    Integer high = std::exchange(values.back(), 0);
    if (std::ranges::none_of(meaning.body.atom.indices, [&](const Linear& index) {
          return index.coefficient(counter) != 0;
        })) {
      high = std::min(high, low);
    }
    Integer& scanned = scanned_.try_emplace(key, low).first->second;  // the body holds below it
    values.back() = scanned;
    while (values.back() <= high && holds(meaning.body, values)) {
      values.back() = add(values.back(), 1);
    }
    scanned = values.back();
    return scanned > high;
  }

  // From 0 upwards, so that a step finds the earlier values in the table.
  bool holds(const Recursion& meaning, Key key) {
    std::vector<bool>& table = tables_[key.first];
    const auto wanted = static_cast<std::size_t>(std::max<Integer>(key.second.back(), 0));
    work_.foresee(symbolic_cost *
                  (static_cast<double>(wanted) - static_cast<double>(table.size())));
    while (table.size() <= wanted) {
      key.second.back() = static_cast<Integer>(table.size());
      table.push_back(holds(table.empty() ? meaning.base : meaning.step, key.second));
    }
    return table[wanted];
  }

  static bool holds(const Comparison& meaning, const Key& key) {
    return evaluate(meaning.condition, key.second) >= 0;
  }

  bool holds(const Inequality& meaning, const Key& key) {
    return value_of(meaning.term, key.second).numerator >= 0;
  }

  bool holds(const Equality& meaning, const Key& key) {
    return value_of(meaning.left, key.second) == value_of(meaning.right, key.second);
  }

  const Schema* schema_;
  const Model* model_;
  Work work_{max_model_work};
  std::size_t depth_ = 0;
  std::map<Key, bool> known_;
  std::map<Key, Integer> scanned_;
  std::map<SymbolId, std::vector<bool>> tables_;
};

}  // namespace

void check_model(const Schema& schema, const Model& model) {
  require(model.parameters.size() == schema.parameters.size(),
          "the model must give one value to each parameter");
  require(std::ranges::min(model.parameters) >= 0, "a parameter is negative");
  for (const auto& entry : model.values) {
    const Cell& cell = entry.first;
    require(number(cell.symbol) < schema.symbols.size(), "the model has an unknown symbol");
    const auto name = [&] {
      return describe(schema, Literal{{cell.symbol, {cell.indices.begin(), cell.indices.end()}}});
    };
    within(name, [&] { check_cell(schema[cell.symbol], cell, entry.second); });
  }
  Values values = model.parameters;
  values.resize(max_parameters);
  require(Evaluation(schema, model).holds(schema.formula, values), [&] {
    return "the schema is false in the model, at " + describe_values(schema, values);
  });
}

}  // namespace stabcert
