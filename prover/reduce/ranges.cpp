#include "prover/reduce/ranges.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/steps.hpp"

namespace stabcert {
namespace {

constexpr Integer max_modulus = 4096;
constexpr Integer max_window = 20'000;

void for_each_index(const Term& term, const std::function<void(const Linear&)>& visit) {
  for (const Summand& summand : term.summands) {
    std::ranges::for_each(summand.application.head.indices, visit);
    for (const Term& argument : summand.application.arguments) {
      for_each_index(argument, visit);
    }
  }
}

struct Range {
  Linear low;
  Linear high;
  bool operator==(const Range&) const = default;
};

// Starts from the assertions. Each name in a clause is *demanded* on that clause's range, and its
// definition is added for the union of its demands, again whenever that union has grown.
class Collector {
 public:
  Collector(const Schema& schema, const Unnesting& unnesting, const Frame& frame, Regime& regime)
      : schema_(schema),
        unnesting_(unnesting),
        frame_(frame),
        regime_(regime),
        value_of_n_(frame.value_of_n()) {}

  std::vector<RangedClause> run(const Budget& budget) {
    std::vector<RangedClause> clauses;
    const bool opened = assertions_are_flat();
    for (std::size_t j = opened ? 1 : 0; j < (opened ? schema_.assertions : 1); ++j) {
      const Axiom& axiom = schema_.axioms[j];
      const std::vector<Linear> arguments(axiom.arity, cursor);
      add(axiom, arguments, {Instance{static_cast<AxiomId>(j), arguments}}, std::nullopt, clauses);
    }
    for (std::size_t count = 1; !pending_.empty(); ++count) {
      if (count % 1024 == 0) {
        budget.poll();
      }
      const Literal name = pending_.extract(std::prev(pending_.end())).value().second;
      define(name, demands_.at(name));
    }
    std::size_t count = clauses.size();
    for (const auto& [name, demand] : demands_) {
      count += demand.clauses.size();
    }
    clauses.reserve(count);
    for (auto& [name, demand] : demands_) {
      std::ranges::move(demand.clauses, std::back_inserter(clauses));
    }
    return clauses;
  }

 private:
  struct Demand {
    Range range;
    std::vector<RangedClause> clauses;
  };

  [[nodiscard]] bool has_other_parameter(const Guard& guard) const {
    return std::ranges::any_of(guard, [&](const Linear& condition) {
      return std::ranges::any_of(condition.monomials, [&](const Monomial& monomial) {
        return !is_local(monomial.variable) && monomial.variable != frame_.n;
      });
    });
  }

  // Whether the opened assertions can be used: each runs over one counter at most, with bounds in n
  // alone. Otherwise axiom 0 asserts the whole formula, and the definitions of its names open it.
  [[nodiscard]] bool assertions_are_flat() const {
    return std::ranges::all_of(std::span(schema_.axioms).first(schema_.assertions), [&](auto& a) {
      return a.arity <= 1 && !has_other_parameter(a.guard);
    });
  }

  [[nodiscard]] Linear in_m(Linear expression) const {
    return frame_.modulus == 1 ? expression
                               : substitute(std::move(expression), frame_.n, value_of_n_);
  }

  // Whether a < b for all large m.
  [[nodiscard]] bool below(const Linear& a, const Linear& b) const {
    return std::pair(a.coefficient(frame_.m()), a.constant) <
           std::pair(b.coefficient(frame_.m()), b.constant);
  }

  // a·cursor + e ≥ 0 as a bound: ⌈-e/a⌉ from below if a > 0, ⌊e/-a⌋ from above otherwise.
  [[nodiscard]] Linear bound_of(const Linear& condition) const {
    const Integer a = condition.coefficient(cursor);
    const Linear floor = condition.coefficient(frame_.m()) / std::abs(a) * Linear(frame_.m()) +
                         floor_divide(condition.constant, std::abs(a));
    return a > 0 ? 0 - floor : floor;
  }

  // Adds the axiom at these arguments, on the range that its guard and `within` allow.
  void add(const Axiom& axiom, const std::vector<Linear>& arguments, Source source,
           const std::optional<Range>& within, std::vector<RangedClause>& clauses) {
    if (has_other_parameter(axiom.guard)) {
      return;
    }
    Guard guard;
    std::optional<Linear> low = within ? std::optional(within->low) : std::nullopt;
    std::optional<Linear> high = within ? std::optional(within->high) : std::nullopt;
    for (const Linear& condition : axiom.guard) {
      const Linear& instance = guard.emplace_back(in_m(instantiate(condition, arguments)));
      const Integer a = instance.coefficient(cursor);
      if (a > 0 && (!low || below(*low, bound_of(instance)))) {
        low = bound_of(instance);
      } else if (a < 0 && (!high || below(bound_of(instance), *high))) {
        high = bound_of(instance);
      }
    }
    RangedClause ranged{instantiate(axiom.clause, arguments), std::move(source), low.value_or(0),
                        high.value_or(0), low.has_value()};
    for (Literal& literal : ranged.clause) {
      for (Linear& index : literal.atom.indices) {
        index = in_m(std::move(index));
      }
    }
    const auto* instance = std::get_if<Instance>(&ranged.source.step);
    const bool defines = instance == nullptr || number(instance->axiom) >= schema_.assertions;
    if (!below(ranged.high, ranged.low)) {
      keep(std::move(ranged), guard, defines, clauses);
      return;
    }
    // A range such as m..10 is empty for large m. For the m at which it is not, the clauses at its
    // two ends may be all that a refutation needs.
    for (const Linear& end : {ranged.low, ranged.high}) {
      if (ranged.low.coefficient(frame_.m()) != ranged.high.coefficient(frame_.m())) {
        keep({ranged.clause, ranged.source, end, end, true}, guard, defines, clauses);
      }
    }
  }

  // Each condition is tested at the end of the range where it is hardest to meet.
  void keep(RangedClause ranged, const Guard& guard, bool defines,
            std::vector<RangedClause>& clauses) {
    Regime narrowed = regime_;
    for (const Linear& condition : guard) {
      const Linear& end = condition.coefficient(cursor) > 0 ? ranged.low : ranged.high;
      if (!narrowed.admits(substitute(condition, cursor, end))) {
        regime_.least = narrowed.least;
        return;
      }
    }
    regime_ = narrowed;
    for (const Literal& literal : std::span(ranged.clause).subspan(defines ? 1 : 0)) {
      if (!schema_[literal.atom.symbol].definition.empty()) {
        demand(literal, {ranged.low, ranged.high});
      }
    }
    clauses.push_back(std::move(ranged));
  }

  // Asks for a name's definition on a range. N(cursor + 1) on 0..m is recorded as N(cursor) on
  // 1..m+1, so that all uses of one name add up to one range.
  void demand(Literal name, Range range) {
    auto& indices = name.atom.indices;
    const auto first = std::ranges::find_if(indices, [](auto& e) { return e.coefficient(cursor); });
    if (first != indices.end()) {
      const Integer sign = first->coefficient(cursor);
      const Linear inverse = sign * (cursor - substitute(*first, cursor, 0));
      range = {substitute(*first, cursor, sign > 0 ? range.low : range.high),
               substitute(*first, cursor, sign > 0 ? range.high : range.low)};
      name = at(std::move(name), inverse);
    } else if (indices.size() == 1) {
      range = {indices[0], indices[0]};
      indices[0] = cursor;
    } else {
      range = {};
    }
    const auto [entry, is_new] = demands_.try_emplace(name, Demand{range, {}});
    Range& known = entry->second.range;
    const Range before = known;
    const auto order = [&](const Linear& a, const Linear& b) { return below(a, b); };
    known.low = std::min({known.low, range.low, start_of(name.atom, range.low)}, order);
    known.high = std::max(known.high, range.high, order);
    if (is_new || known != before) {
      pending_.emplace(schema_[name.atom.symbol].depth, std::move(name));
    }
  }

  // The index down to which a recursive name is unfolded.
  [[nodiscard]] Linear start_of(const Atom& name, const Linear& low) const {
    const Meaning& meaning = schema_[name.symbol].meaning;
    const auto* iteration = std::get_if<Iteration>(&meaning);
    if (iteration != nullptr && name.indices.size() == 1) {
      return in_m(iteration->low) - 1;
    }
    return std::holds_alternative<Recursion>(meaning) ? 0 : low;
  }

  void define(const Literal& name, Demand& demand) {
    const std::optional<Range> range =
        mentions(name.atom, cursor) ? std::optional(demand.range) : std::nullopt;
    std::vector<RangedClause> clauses;
    if (const auto found = unnesting_.find(name.atom.symbol); found != unnesting_.end()) {
      const std::size_t position = name.negative ? 1 : 0;
      const Call call{found->second.lemma, name.atom.indices, {}};
      add(found->second.conclusions[position], call.arguments, {call, 2, position}, range, clauses);
    } else {
      for (const AxiomId id : definition_of(schema_, name)) {
        add(schema_[id], name.atom.indices, {Instance{id, name.atom.indices}}, range, clauses);
      }
    }
    demand.clauses = std::move(clauses);
  }

  const Schema& schema_;
  const Unnesting& unnesting_;
  const Frame& frame_;
  Regime& regime_;
  Linear value_of_n_;
  std::map<Literal, Demand> demands_;
  std::set<std::pair<std::size_t, Literal>> pending_;  // the deepest name is taken first
};

}  // namespace

bool Regime::admits(const Linear& condition) {
  if (condition.is_constant()) {
    return condition.constant >= 0;
  }
  const Integer a = condition.monomials.front().coefficient;
  // The least m from which a·m + c ≥ 0 is always true (if a > 0) or always false (if a < 0).
  const Integer turn =
      a > 0 ? -floor_divide(condition.constant, a) : add(floor_divide(condition.constant, -a), 1);
  if (turn <= add(first, reach)) {
    least = std::max(least, turn);
    return a > 0;
  }
  if (a < 0) {
    most = std::min(most.value_or(turn), turn - 1);
  }
  return a < 0;
}

void for_each_index(const Meaning& meaning, const std::function<void(const Linear&)>& visit) {
  for (const Literal& operand : operands(meaning)) {
    std::ranges::for_each(operand.atom.indices, visit);
  }
  if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
    for_each_index(inequality->term, visit);
  } else if (const auto* equality = std::get_if<Equality>(&meaning)) {
    for_each_index(equality->left, visit);
    for_each_index(equality->right, visit);
  }
}

Integer modulus_of(const Schema& schema) {
  const Variable n = parameter(main_parameter(schema));
  Integer modulus = 1;
  // In a·i + b·n, the number modulus·b must be a multiple of factor·a. So p_n-i needs the modulus
  // 2, and 3i < n needs 3.
  const auto divide = [&](const Linear& expression, Integer factor) {
    if (!expression.is_constant() && is_local(expression.monomials.back().variable)) {
      const Integer a = multiply(factor, std::abs(expression.monomials.back().coefficient));
      const Integer needed = a / std::gcd(a, expression.coefficient(n));
      modulus = multiply(modulus / std::gcd(modulus, needed), needed);
    }
    if (modulus > max_modulus) {
      throw GaveUp("the coefficients in comparisons need more than the limit of " +
                   std::to_string(max_modulus) + " residues");
    }
  };
  for (const Symbol& symbol : schema.symbols) {
    for_each_index(symbol.meaning, [&](const Linear& index) { divide(index, 2); });
    if (const auto* comparison = std::get_if<Comparison>(&symbol.meaning)) {
      divide(comparison->condition, 1);
    }
  }
  return modulus;
}

std::vector<RangedClause> ranged_clauses(const Schema& schema, const Unnesting& unnesting,
                                         const Frame& frame, Regime& regime, const Budget& budget) {
  return Collector(schema, unnesting, frame, regime).run(budget);
}

// An index is taken for ±i + c if it has one variable, a counter.
Integer widest_window(const Schema& schema) {
  std::map<std::pair<SymbolId, Integer>, std::pair<Integer, Integer>> offsets;
  Integer widest = 0;
  const auto visit = [&](const Literal& literal) {
    const std::vector<Linear>& indices = literal.atom.indices;
    if (indices.size() == 1 && indices[0].monomials.size() == 1 &&
        is_local(indices[0].monomials[0].variable) && std::abs(indices[0].constant) < max_window) {
      const Integer c = indices[0].constant;
      auto& [least, most] =
          offsets.try_emplace({literal.atom.symbol, indices[0].monomials[0].coefficient}, c, c)
              .first->second;
      least = std::min(least, c);
      most = std::max(most, c);
      widest = std::max(widest, most - least);
    }
  };
  for (const Axiom& axiom : schema.axioms) {
    std::ranges::for_each(axiom.clause, visit);
  }
  return widest;
}

Source at(Source source, const Linear& value) {
  change_indices(source.step, [&](Linear& e) { e = substitute(std::move(e), cursor, value); });
  return source;
}

Literal at(Literal literal, const Linear& value) {
  for (Linear& index : literal.atom.indices) {
    index = substitute(std::move(index), cursor, value);
  }
  return literal;
}

}  // namespace stabcert
