// The check of a model: evaluates the schema by the meanings of its names. The axioms play no part.
#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "checker/check.hpp"
#include "checker/limits.hpp"
#include "checker/messages/describe.hpp"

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

void check_cell(const Schema& schema, const Cell& cell, Rational value) {
  const Symbol& symbol = schema[cell.symbol];
  const auto* declared = std::get_if<Declared>(&symbol.meaning);
  require(declared != nullptr ? !schema.named_terms.contains(cell.symbol)
                              : std::holds_alternative<Proposition>(symbol.meaning),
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

Values indices_of(const Values& values) {
  return {values.begin() + max_parameters, values.end()};
}

// What is known of one name, by its indices. Forgetting costs time, and bounds the memory.
class Memory {
 public:
  [[nodiscard, gnu::noinline]] std::optional<Integer> recall(const Values& indices) const {
    const auto found = known_.find(indices);
    return found == known_.end() ? std::nullopt : std::optional(found->second);
  }

  [[gnu::noinline]] void note(Values indices, Integer value) {
    if (constexpr std::size_t most = 256; known_.size() >= most) {
      known_.clear();
    }
    known_.insert_or_assign(std::move(indices), value);
  }

 private:
  std::map<Values, Integer> known_;
};

// Recurses as deep as the names nest. Were its functions inlined into one, each level would have
// the stack frames of them all, which under AddressSanitizer is more than the stack holds.
class Evaluation {
 public:
  Evaluation(const Schema& schema, const Model& model)
      : schema_(&schema), model_(&model), memories_(schema.symbols.size()) {}

  bool holds(const Literal& literal, const Values& outer) {
    work_.spend(symbolic_cost);
    require<LimitReached>(++depth_ <= max_model_depth, "names nest deeper than the limit of 2000");
    const SymbolId id = literal.atom.symbol;
    Values values(max_parameters + literal.atom.indices.size());
    std::copy_n(outer.begin(), max_parameters, values.begin());
    for (std::size_t j = 0; j < literal.atom.indices.size(); ++j) {
      work_.spend(index_cost * (1 + literal.atom.indices[j].monomials.size()));
      values[slot(local(j))] = evaluate(literal.atom.indices[j], outer);
    }
    const bool value =
        std::visit([&](const auto& meaning) { return this->holds(meaning, id, values); },
                   (*schema_)[id].meaning);
    --depth_;
    return value != literal.negative;
  }

 private:
  // Subformulas are shared, and evaluating each anew could take exponential time.
  template <typename Evaluate>
  bool remembered(SymbolId id, const Values& values, const Evaluate& evaluate) {
    Values indices = indices_of(values);
    if (const std::optional<Integer> known = memories_[number(id)].recall(indices)) {
      return *known != 0;
    }
    const bool value = evaluate();
    memories_[number(id)].note(std::move(indices), value ? 1 : 0);
    return value;
  }

  [[nodiscard]] Rational value_of(const Cell& cell) const {
    const auto found = model_->values.find(cell);
    return found == model_->values.end() ? Rational{} : found->second;
  }

  [[gnu::noinline]] Rational value_of(const Term& term, const Values& values) {
    require<LimitReached>(++term_depth_ <= max_model_depth,
                          "terms nest deeper than the limit of 2000");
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
      const auto named = schema_->named_terms.find(cell.symbol);
      sum = add_multiple(sum, coefficient,
                         named == schema_->named_terms.end() ? value_of(cell)
                                                             : value_of(named->second.value, cell));
    }
    --term_depth_;
    return sum;
  }

  // The numerator of the case that holds, over the denominator. The law plays no part.
  [[gnu::noinline]] Rational value_of(const Piecewise& term, const Cell& cell) {
    if (const auto known = named_values_.find(cell); known != named_values_.end()) {
      return known->second;
    }
    Values values = model_->parameters;
    values.resize(max_parameters);
    values.insert(values.end(), cell.indices.begin(), cell.indices.end());
    const auto taken = std::ranges::find_if(
        term.cases, [&](const TermCase& each) { return holds(each.condition, values); });
    require(taken != term.cases.end(), "no case of a term holds");
    const auto [numerator, denominator] = value_of(taken->numerator, values);
    const Integer divisor = multiply(denominator, term.denominator);
    if (constexpr std::size_t most = 1'000'000; named_values_.size() >= most) {
      named_values_.clear();
    }
    return named_values_[cell] = term.sort == "Real"
                                     ? add_multiple({}, 1, {numerator, divisor})
                                     : Rational{floor_divide(numerator, divisor), 1};
  }

  // A proposition. A declared symbol is never an atom.
  template <typename Free>
    requires std::is_same_v<Free, Proposition> || std::is_same_v<Free, Declared>
  [[nodiscard, gnu::noinline]] bool holds(const Free& /*meaning*/, SymbolId id,
                                          const Values& values) const {
    return value_of({id, indices_of(values), {}}).numerator != 0;
  }

  [[gnu::noinline]] bool holds(const Conjunction& meaning, SymbolId id, const Values& values) {
    const auto operand_holds = [&](const Literal& operand) { return holds(operand, values); };
    return remembered(id, values,
                      [&] { return std::ranges::all_of(meaning.operands, operand_holds); });
  }

  [[gnu::noinline]] bool holds(const Xor& meaning, SymbolId id, const Values& values) {
    return remembered(id, values,
                      [&] { return holds(meaning.left, values) != holds(meaning.right, values); });
  }

  // All prefixes of an iteration share one scan, which stops at the first counterexample. A scan
  // that has been long is expected to go on to its end.
  [[gnu::noinline]] bool holds(const Iteration& meaning, SymbolId id, Values values) {
    constexpr Integer long_scan = 100'000;
    const auto varies = [counter = local(values.size() - max_parameters - 1)](const Linear& index) {
      return index.coefficient(counter) != 0;
    };
    const Integer low = evaluate(meaning.low, values);
    const Integer high = std::ranges::any_of(meaning.body.atom.indices, varies)
                             ? values.back()
                             : std::min(values.back(), low);
    Values outer = indices_of(values);
    outer.pop_back();
    Integer& next = values.back();  // the body holds below it
    next = memories_[number(id)].recall(outer).value_or(low);
    for (Integer steps = 0; next <= high && holds(meaning.body, values); next = add(next, 1)) {
      if (++steps == long_scan) {
        foresee(next, high);
      }
    }
    memories_[number(id)].note(std::move(outer), next);
    return next > high;
  }

  // The first index runs from 0 upwards, so that a step finds the earlier values in the table.
  // There is a table for each tuple of the other indices.
  [[gnu::noinline]] bool holds(const Recursion& meaning, SymbolId id, Values values) {
    Integer& first = values[slot(local(0))];
    const Integer wanted = std::max<Integer>(std::exchange(first, 0), 0);
    std::vector<bool>& table = tables_[{id, indices_of(values)}];
    work_.spend(table.empty() ? table_cost : 0);
    foresee(std::ssize(table), wanted);
    while (std::ssize(table) <= wanted) {
      first = std::ssize(table);
      table.push_back(holds(table.empty() ? meaning.base : meaning.step, values));
    }
    return table[static_cast<std::size_t>(wanted)];
  }

  static bool holds(const Comparison& meaning, SymbolId /*id*/, const Values& values) {
    return evaluate(meaning.condition, values) >= 0;
  }

  bool holds(const Inequality& meaning, SymbolId /*id*/, const Values& values) {
    return value_of(meaning.term, values).numerator >= 0;
  }

  bool holds(const Equality& meaning, SymbolId /*id*/, const Values& values) {
    return value_of(meaning.left, values) == value_of(meaning.right, values);
  }

  void foresee(Integer from, Integer to) const {
    work_.foresee(symbolic_cost * (static_cast<double>(to) - static_cast<double>(from)));
  }

  const Schema* schema_;
  const Model* model_;
  Work work_{max_model_work};
  std::size_t depth_ = 0;
  std::size_t term_depth_ = 0;
  std::vector<Memory> memories_;  // by symbol: truth values, or how far a scan has come
  std::map<std::pair<SymbolId, Values>, std::vector<bool>> tables_;
  std::map<Cell, Rational> named_values_;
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
    within(name, [&] { check_cell(schema, cell, entry.second); });
  }
  Values values = model.parameters;
  values.resize(max_parameters);
  require(Evaluation(schema, model).holds(schema.formula, values), [&] {
    return "the schema is false in the model, at " + describe_values(schema, values);
  });
}

}  // namespace stabcert
