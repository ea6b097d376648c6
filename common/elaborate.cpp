#include "common/elaborate.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "common/entailment.hpp"
#include "common/names.hpp"
#include "common/terms.hpp"

namespace stabcert {
namespace {

using Kind = Expression::Kind;

// Subformulas and terms that macros may expand to, each call with new arguments counted once.
constexpr std::size_t max_expansion = 4'000'000;

// The rules of a defined symbol.
struct Rules {
  const Let* base = nullptr;
  const Let* step = nullptr;
  SymbolId symbol{};
  bool started = false;
  bool finished = false;
};

// What decides whether a defined symbol may be used at an index.
struct Situation {
  const Let* rule = nullptr;  // the rule of a defined symbol that is being read
  Guard ranges;               // of the counters
  auto operator<=>(const Situation&) const = default;
};

struct Context {
  Scope scope;
  std::size_t counters = 0;
  const Let* before = nullptr;  // only the macros before this declaration are visible
  Situation situation;
};

bool is_number(const Expression& expression, Integer value) {
  return expression.kind == Kind::number && expression.value == value;
}

// The counter of `i+1`, or nothing.
std::string_view counter_of(const Expression& index) {
  const auto& parts = index.operands;
  const bool fits = index.kind == Kind::sum && parts.size() == 2 && parts[0].kind == Kind::symbol &&
                    parts[1].value == 1 && is_number(parts[1].operands[0], 1);
  return fits ? parts[0].name : "";
}

class Elaborator {
 public:
  Elaborator(Schema& schema, bool further)
      : schema_(schema), terms_(schema, further, [this](const Expression& expression) {
          return formula(expression, *context_);
        }) {}

  // Of the format that the text needs, once it is read.
  [[nodiscard]] int version() const { return terms_.needs_version_2() ? 2 : version_; }

  Literal file(const Syntax& syntax, Context context) {
    version_ = syntax.version;
    if (terms_.further() && !syntax.lets.empty()) {
      version_ = 2;
      terms_.close_references();  // a name made since could hide a use of a symbol in its own rule
    }
    for (const Var& var : syntax.vars) {
      terms_.declare(var);
    }
    for (const Let& let : syntax.lets) {
      let.head.indices.empty() ? declare_macro(let) : declare_rule(let);
    }
    for (const Let& let : syntax.lets) {
      if (!let.head.indices.empty()) {
        define(let.head.name);
      }
    }
    Literal result = formula(syntax.formula, context);
    for (const std::string& name : schema_.parameters) {
      if (const auto macro = macros_.find(name); macro != macros_.end()) {
        throw Error("the macro " + quoted(name) + " is used as a number, but a macro is a formula",
                    macro->second.front()->head.place);
      }
    }
    return result;
  }

 private:
  void declare_macro(const Let& let) {
    std::set<std::string_view> formals;
    for (const Expression& formal : let.head.operands) {
      if (!is_bare_name(formal) || !formals.insert(formal.name).second) {
        throw Error("the arguments of a macro are declared as different names", formal.place);
      }
    }
    if (terms_.is_declared(let.head.name)) {
      throw Error(quoted(let.head.name) + " is declared by `var` too", let.head.place);
    }
    macros_[let.head.name].push_back(&let);
  }

  void declare_rule(const Let& let) {
    const Expression& head = let.head;
    const std::string_view counter = counter_of(head.indices[0]);
    std::set<std::string_view> formals{counter};
    for (const Expression& index : std::span(head.indices).subspan(1)) {
      if (!is_bare_name(index) || !formals.insert(index.name).second) {
        throw Error("recursion runs on the first index; the others are declared as different names",
                    index.place);
      }
    }
    const bool is_base = is_number(head.indices[0], 0);
    if (!is_base && counter.empty()) {
      throw Error("a defined symbol has rules for the indices 0 and i+1 only", head.place);
    }
    const auto [entry, is_new] = rules_.try_emplace(head.name);
    const Let*& rule = is_base ? entry->second.base : entry->second.step;
    const auto namesake = schema_.by_spelling.lower_bound({std::string(head.name), 0});
    if (rule != nullptr ||
        (is_new && namesake != schema_.by_spelling.end() && namesake->first.first == head.name)) {
      throw Error(quoted(head.name) + " is declared twice", head.place);
    }
    rule = &let;
    if (is_new) {
      entry->second.symbol = add_symbol(
          schema_, {std::string(head.name), head.indices.size(), Recursion{}, head.place});
    }
    check_indices(head.name, head.indices.size(), head.place);
  }

  void check_indices(std::string_view name, std::size_t count, Place place) const {
    const std::size_t arity = schema_[rules_.at(name).symbol].arity;
    if (count != arity) {
      throw Error("the defined symbol " + quoted(name) + " needs " +
                      (arity == 1 ? "an index" : std::to_string(arity) + " indices") +
                      (count == 0 ? "" : ", not " + std::to_string(count)),
                  place);
    }
  }

  // The body of a rule, with local(j) for index j. In the rule for i+1, i is local(0) - 1.
  Literal body_of(const Let& rule) {
    const std::vector<Expression>& indices = rule.head.indices;
    Context context{{}, indices.size(), &rule, {&rule, {}}};
    if (const std::string_view counter = counter_of(indices[0]); !counter.empty()) {
      context.scope[counter] = {counter, Linear(local(0)) - 1};
      context.situation.ranges.push_back(Linear(local(0)) - 1);
    }
    for (std::size_t j = 1; j < indices.size(); ++j) {
      context.scope[indices[j].name] = {indices[j].name, local(j)};
    }
    return formula(rule.body, context);
  }

  // Reads the rules on first use, so that a cycle among defined symbols shows.
  void define(std::string_view name) {
    Rules& rules = rules_.at(name);
    if (std::exchange(rules.started, true)) {
      return;
    }
    if (rules.base == nullptr || rules.step == nullptr) {
      throw Error(quoted(name) + " needs two rules, for 0 and for i+1",
                  schema_[rules.symbol].place);
    }
    set_rules(schema_, rules.symbol, {body_of(*rules.base), body_of(*rules.step)});
    rules.finished = true;
  }

  // Definition 1 of "Generating Schemata of Resolution Proofs": the rules must terminate.
  void check_use(std::string_view name, const Linear& index, Place place, const Situation& at) {
    ++uses_of_defined_;
    define(name);
    const Rules& rules = rules_.at(name);
    const bool descends = at.rule == rules.step && (index == 0 || index == Linear(local(0)) - 1);
    if (!rules.finished && !descends) {
      throw Error(
          quoted(name) + " depends on itself; its rule for i+1 may use it at i or 0" +
              (schema_[rules.symbol].arity > 1 ? ", as recursion runs on the first index" : ""),
          place);
    }
    if (!terms_.further() && !entails(at.ranges, index)) {
      throw Error("the index of the defined symbol " + quoted(name) + " can be negative", place);
    }
  }

  Literal formula(const Expression& expression, Context& context) {
    const std::size_t size = 1 + terms_.take_count();
    expanded_ += context.before != nullptr ? size : 0;
    if (expanded_ > max_expansion) {
      throw LimitReached("the macros expand past the limit of " + std::to_string(max_expansion) +
                             " subformulas and terms",
                         expression.place);
    }
    ++depth_;
    Context* const outer = std::exchange(context_, &context);
    Literal result = depth_ <= 2 * max_nesting ? by_kind(expression, context) : Literal{};
    context_ = outer;
    // Further formulas may nest deeper: nothing recurses through them.
    if (depth_-- > 2 * max_nesting ||
        (schema_[result.atom.symbol].depth > max_nesting && !terms_.further())) {
      throw LimitReached(
          "with macros expanded, nesting past the limit of " + std::to_string(max_nesting),
          expression.place);
    }
    return result;
  }

  Literal by_kind(const Expression& expression, Context& context) {
    switch (expression.kind) {
      case Kind::constant:
        return truth(expression.value != 0);
      case Kind::negation:
        return ~formula(expression.operands[0], context);
      case Kind::conjunction:
      case Kind::disjunction:
      case Kind::implication:
        return junction(expression, context);
      case Kind::exclusion:
      case Kind::equivalence:
        return parity(expression, expression.operands, context);
      case Kind::every:
      case Kind::some:
        return iteration(expression, context);
      case Kind::comparison:
        return terms_.comparison(expression, context.scope);
      case Kind::choice:
        return choose(expression, context);
      default: {
        const Let* macro = macro_of(expression, context);
        version_ = macro != nullptr && context.scope.contains(expression.name) ? 2 : version_;
        return macro != nullptr ? call(*macro, expression, context) : atom(expression, context);
      }
    }
  }

  // a ∨ b is ¬(¬a ∧ ¬b), and a → b → c is ¬(a ∧ b ∧ ¬c).
  Literal junction(const Expression& expression, Context& context) {
    std::vector<Literal> operands;
    for (const Expression& operand : expression.operands) {
      operands.push_back(formula(operand, context));
      if (expression.kind == Kind::disjunction ||
          (expression.kind == Kind::implication && &operand == &expression.operands.back())) {
        operands.back() = ~operands.back();
      }
    }
    const Literal all = conjunction(schema_, std::move(operands), expression.place);
    return expression.kind == Kind::conjunction ? all : ~all;
  }

  Literal choose(const Expression& expression, Context& context) {
    for (const Expression& branch : std::span(expression.operands).subspan(1)) {
      if (branch.kind != Kind::choice && terms_.is_term(branch, context.scope)) {
        throw Error(
            "expected a formula as this branch, found a term; hint: a choice between terms needs "
            "brackets, as in `x = (c ? 1 : 0)`",
            branch.place);
      }
    }
    const Literal condition = formula(expression.operands[0], context);
    const Literal then = formula(expression.operands[1], context);
    const Literal otherwise = formula(expression.operands[2], context);
    return choice(schema_, condition, then, otherwise, expression.place);
  }

  // Both connectives are associative, and halving keeps a long run shallow.
  Literal parity(const Expression& whole, std::span<const Expression> run, Context& context) {
    if (run.size() == 1) {
      return formula(run[0], context);
    }
    const std::size_t half = (run.size() + 1) / 2;
    Literal left = parity(whole, run.first(half), context);
    Literal right = parity(whole, run.subspan(half), context);
    const Literal differ = exclusive_or(schema_, std::move(left), std::move(right), whole.place);
    return whole.kind == Kind::exclusion ? differ : ~differ;
  }

  // The context may hold large arguments, so it is changed and restored, not copied.
  Literal iteration(const Expression& expression, Context& context) {
    const Linear low = terms_.linear(expression.operands[0], context.scope);
    const Linear high = terms_.linear(expression.operands[1], context.scope);
    const Variable counter = local(context.counters++);
    // A counter hides the value of its name, but not the symbol that the name stands for.
    auto hidden = context.scope.extract(expression.name);
    context.scope[expression.name] = {hidden ? hidden.mapped().symbol : expression.name, counter};
    context.situation.ranges.push_back(counter - low);
    context.situation.ranges.push_back(high - counter);
    const Literal body = formula(expression.operands[2], context);
    context.situation.ranges.resize(context.situation.ranges.size() - 2);
    context.scope.erase(expression.name);
    context.scope.insert(std::move(hidden));
    --context.counters;
    return expression.kind == Kind::every
               ? every(schema_, counter, {low, body}, high, expression.place)
               : ~every(schema_, counter, {low, ~body}, high, expression.place);
  }

  // The macro that the expression calls, if any: one that was passed, or the latest that is
  // visible.
  [[nodiscard]] const Let* macro_of(const Expression& expression, const Context& context) const {
    if (const auto bound = context.scope.find(expression.name); bound != context.scope.end()) {
      return is_bare_name(expression) ? bound->second.macro : nullptr;
    }
    const auto found = macros_.find(expression.name);
    if (expression.kind != Kind::symbol || !expression.indices.empty() || found == macros_.end()) {
      return nullptr;
    }
    const auto& lets = found->second;
    const auto end =
        context.before == nullptr ? lets.end() : std::ranges::lower_bound(lets, context.before);
    return end == lets.begin() ? nullptr : *std::prev(end);
  }

  Literal call(const Let& macro, const Expression& expression, Context& context) {
    Context inner{bind(macro, expression, context), context.counters, &macro, context.situation};
    // An expansion holds anywhere, unless it uses a defined symbol: that is checked anew.
    auto& known = expansions_[{&macro, inner.scope}];
    if (const auto anywhere = known.find(std::nullopt); anywhere != known.end()) {
      return anywhere->second;
    }
    if (const auto here = known.find(context.situation); here != known.end()) {
      ++uses_of_defined_;
      return here->second;
    }
    const std::size_t uses = uses_of_defined_;
    const Literal result = formula(macro.body, inner);
    return known[uses == uses_of_defined_ ? std::nullopt : std::optional(context.situation)] =
               result;
  }

  Scope bind(const Let& macro, const Expression& expression, const Context& context) {
    const auto& formals = macro.head.operands;
    check_count(expression, formals.size());
    Scope scope;
    for (std::size_t j = 0; j < formals.size(); ++j) {
      const Expression& argument = expression.operands[j];
      Binding& binding = scope[formals[j].name] = terms_.argument(argument, context.scope);
      binding.macro = is_bare_name(argument) ? macro_of(argument, context) : nullptr;
      binding.names_macro = binding.macro != nullptr;
    }
    return scope;
  }

  Literal atom(const Expression& expression, const Context& context) {
    Literal result = terms_.atom(expression, context.scope);
    // A formula that was passed has been checked at the call.
    const auto bound = context.scope.find(expression.name);
    const auto found = rules_.find(schema_[result.atom.symbol].spelling);
    if (found != rules_.end() && (bound == context.scope.end() || !bound->second.term)) {
      check_indices(found->first, result.atom.indices.size(), expression.place);
      check_use(found->first, result.atom.indices[0], expression.place, context.situation);
    }
    return result;
  }

  Schema& schema_;
  Terms terms_;
  std::map<std::string_view, std::vector<const Let*>> macros_;
  std::map<std::string_view, Rules> rules_;
  std::map<std::pair<const Let*, Scope>, std::map<std::optional<Situation>, Literal>> expansions_;
  Context* context_ = nullptr;  // of the innermost formula that is being read
  int version_ = 1;
  std::size_t uses_of_defined_ = 0;
  std::size_t expanded_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

void elaborate(Schema& schema, const Syntax& syntax) {
  add_symbol(schema, {{}, 0, Conjunction{}, {}});
  Elaborator elaborator(schema, false);
  schema.formula = elaborator.file(syntax, {});
  schema.version = elaborator.version();
  if (schema.parameters.empty()) {
    schema.parameters.emplace_back("n");
  }
}

Literal elaborate_further(Schema& schema, const Syntax& syntax,
                          const std::vector<std::string>& counters, int* version) {
  if (!syntax.vars.empty() || counters.size() > max_nesting) {
    throw Error("a further formula has `var` declarations, or too many counters");
  }
  Context context;
  for (const std::string& counter : counters) {
    context.scope[counter] = {counter, local(context.counters++)};
  }
  Elaborator elaborator(schema, true);
  Literal name = elaborator.file(syntax, std::move(context));
  if (version != nullptr) {
    *version = elaborator.version();
  }
  return name;
}

}  // namespace stabcert
