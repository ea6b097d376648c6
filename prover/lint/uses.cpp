#include "prover/lint/uses.hpp"

#include <algorithm>
#include <array>

#include "common/terms.hpp"
#include "prover/base/text.hpp"

namespace stabcert::linting {
namespace {

using Kind = Expression::Kind;

// What a bare name would be where it stands. A macro's argument can be either.
enum class Role : std::uint8_t { formula, number, argument };

void note_first(std::optional<Place>& first, Place place) {
  first = first.value_or(place);
}

class Walk {
 public:
  Walk(const Syntax& syntax, const Schema& schema) : schema_(schema) {
    for (const Let& let : syntax.lets) {
      if (!let.head.indices.empty() && let.head.indices[0].kind == Kind::sum) {
        step_counters_[let.head.name] = let.head.indices[0].operands[0].name;
      }
    }
    for (const Let& let : syntax.lets) {
      walk(let);
    }
    bound_.clear();
    let_ = nullptr;
    walk(syntax.formula, Role::formula);
  }

  Uses uses() && { return std::move(uses_); }

 private:
  void walk(const Let& let) {
    let_ = &let;
    bound_.clear();
    for (const auto* formals : {&let.head.operands, &let.head.indices}) {
      for (const Expression& formal : *formals) {
        ++bound_[formal.kind == Kind::sum ? formal.operands[0].name : formal.name];
      }
    }
    walk(let.body, Role::formula);
    if (let.head.indices.empty()) {
      note_first(uses_[let.head.name].macro, let.head.place);
    }
  }

  void walk(const Expression& expression, Role role) {
    const std::vector<Expression>& operands = expression.operands;
    switch (expression.kind) {
      case Kind::symbol:
        symbol(expression, role);
        return;
      case Kind::every:
      case Kind::some:
        note_first(uses_[expression.name].counter, expression.place);
        walk(operands[0], Role::number);
        walk(operands[1], Role::number);
        ++bound_[expression.name];
        walk(operands[2], Role::formula);
        --bound_[expression.name];
        return;
      case Kind::choice:
        walk(operands[0], Role::formula);
        walk(operands[1], role);
        walk(operands[2], role);
        return;
      case Kind::multiple:
        if (is_suffix(operands[0], expression)) {
          variable(operands[0], false);
          return;
        }
        break;
      default:
        break;
    }
    constexpr std::array arithmetic{Kind::sum, Kind::multiple, Kind::comparison, Kind::quotient,
                                    Kind::remainder};
    const bool numbers = std::ranges::count(arithmetic, expression.kind) != 0;
    for (const Expression& operand : operands) {
      walk(operand, numbers ? Role::number : Role::formula);
    }
  }

  // The name in `10L`: it starts where the digits end.
  static bool is_suffix(const Expression& name, const Expression& product) {
    return is_bare_name(name) && product.value >= 0 && name.place.line == product.place.line &&
           name.place.column == product.place.column + std::to_string(product.value).size();
  }

  [[nodiscard]] bool is_bound(std::string_view name) const {
    const auto found = bound_.find(name);
    return found != bound_.end() && found->second > 0;
  }

  void symbol(const Expression& symbol, Role role) {
    const std::size_t before = bound_occurrences_;
    for (const Expression& index : symbol.indices) {
      // In `req_a` the index starts right after the `_`, and in `req_{a}` it does not.
      if (is_bare_name(index) && index.place.line == symbol.place.line &&
          index.place.column == symbol.place.column + symbol.name.size() + 1) {
        variable(index, false, symbol.name);
      } else {
        walk(index, Role::number);
      }
    }
    const bool follows_counter = bound_occurrences_ > before;
    for (const Expression& argument : symbol.operands) {
      walk(argument, Role::argument);
    }
    if (is_bare_name(symbol) && role != Role::formula) {
      variable(symbol, true);
    }
    if (is_bound(symbol.name)) {
      return;
    }
    Use& use = uses_[symbol.name];
    use.follows_counter = use.follows_counter || follows_counter;
    if (!symbol.indices.empty()) {
      if (let_ == nullptr || let_->head.name != symbol.name) {
        note_first(use.indexed, symbol.place);
      }
    } else if (use.macro) {
      use.called = true;
    } else if (role != Role::number) {
      note_first(use.bare, symbol.place);
    }
  }

  void variable(const Expression& name, bool alone, std::string_view subscript_of = {}) {
    if (is_bound(name.name)) {
      ++bound_occurrences_;
      return;
    }
    if (std::ranges::count(schema_.parameters, name.name) == 0) {
      return;
    }
    Use& use = uses_[name.name];
    note_first(use.parameter, name.place);
    use.stands_alone = use.stands_alone || alone;
    use.subscript_of = use.subscript_of.empty() ? subscript_of : use.subscript_of;
    if (let_ != nullptr && !let_->head.indices.empty() &&
        step_counters_[let_->head.name] == name.name) {
      note_first(use.in_base, name.place);
    }
  }

  const Schema& schema_;
  Uses uses_;
  std::map<std::string_view, std::string_view> step_counters_;  // by defined symbol
  std::map<std::string_view, std::size_t> bound_;               // how often, at this point
  std::size_t bound_occurrences_ = 0;
  const Let* let_ = nullptr;
};

std::string line_of(Place place) {
  return "line " + std::to_string(place.line);
}

}  // namespace

Uses uses_in(const Syntax& syntax, const Schema& schema) {
  return Walk(syntax, schema).uses();
}

bool is_usual_variable(std::string_view name) {
  return std::string_view("ijklmnIJKLMN").find(name.front()) != std::string_view::npos &&
         name.find_first_not_of("0123456789'", 1) == std::string_view::npos;
}

bool is_proposition(const Schema& schema, std::string_view name, std::size_t arity) {
  const auto found = schema.by_spelling.find({std::string(name), arity});
  return found != schema.by_spelling.end() &&
         std::holds_alternative<Proposition>(schema[found->second].meaning);
}

std::vector<Warning> escaped_counters(const Uses& uses) {
  std::vector<Warning> warnings;
  for (const auto& [name, use] : uses) {
    if (use.in_base) {
      warnings.push_back({*use.in_base, quoted(name) +
                                            " is a parameter here, since only the other rule binds "
                                            "it; write a number, or rename the parameter"});
    } else if (use.parameter && use.counter) {
      warnings.push_back(
          {*use.parameter,
           quoted(name) + " is a parameter here, not the counter of the iteration in " +
               line_of(*use.counter) +
               ", which covers one operand and no macro's body; write brackets round all that it "
               "should cover, pass the counter to the macro, or rename the parameter"});
    }
  }
  return warnings;
}

// A symbol that has a counter in its index elsewhere is evidently meant to have an index.
std::vector<Warning> underscores_in_names(const Uses& uses) {
  std::vector<Warning> warnings;
  for (const auto& [name, use] : uses) {
    if (use.subscript_of.empty() || use.stands_alone || is_usual_variable(name)) {
      continue;
    }
    if (const auto symbol = uses.find(use.subscript_of);
        symbol != uses.end() && symbol->second.follows_counter) {
      continue;
    }
    const std::string stem(use.subscript_of);
    const std::string index(name);
    warnings.push_back({*use.parameter, quoted(stem + '_' + index) + " is " + quoted(stem) +
                                            " at the index " + quoted(index) +
                                            ", a parameter that may equal any other index; write " +
                                            quoted(stem + index) + " for a name of its own, or " +
                                            quoted(stem + "_{" + index + '}') + " for the index"});
  }
  return warnings;
}

std::vector<Warning> compared_propositions(const Uses& uses, const Schema& schema) {
  std::vector<Warning> warnings;
  for (const auto& [name, use] : uses) {
    if (use.parameter && is_proposition(schema, name, 0)) {
      warnings.push_back(
          {*use.parameter,
           quoted(name) + " is a parameter here, and has nothing to do with the proposition of "
                          "that name; write `<->` between propositions, or rename one of them"});
    }
  }
  return warnings;
}

std::vector<Warning> missed_macros(const Uses& uses, const Schema& schema) {
  std::map<std::string, std::string_view> never_called;  // by their names in lower case
  for (const auto& [name, use] : uses) {
    if (use.macro && !use.called) {
      never_called[lower_case(name)] = name;
    }
  }
  std::vector<Warning> warnings;
  for (const auto& [name, use] : uses) {
    const std::string start = quoted(name) + " is a proposition here";
    const auto like = never_called.find(lower_case(name));
    if (use.bare && use.macro && is_proposition(schema, name, 0)) {
      warnings.push_back({*use.bare, start + ", since the macro in " + line_of(*use.macro) +
                                         " holds only after its `in`; write its `let` before this "
                                         "one, or rename one of them"});
    } else if (use.indexed && use.macro && !use.called && is_proposition(schema, name, 1)) {
      warnings.push_back({*use.indexed, start + ", and the macro in " + line_of(*use.macro) +
                                            " is never called; write its arguments in round "
                                            "brackets, or rename one of them"});
    } else if (use.bare && like != never_called.end() && is_proposition(schema, name, 0)) {
      warnings.push_back({*use.bare, start + ", since case matters; write " + quoted(like->second) +
                                         " for the macro"});
    }
  }
  return warnings;
}

}  // namespace stabcert::linting
