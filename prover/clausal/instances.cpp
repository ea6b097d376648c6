#include "prover/clausal/instances.hpp"

#include <algorithm>
#include <utility>

#include "prover/base/counters.hpp"
#include "prover/base/equations.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/points.hpp"
#include "prover/base/text.hpp"

namespace stabcert {

Linear Instances::normal(Linear expression) const {
  return rewrite(std::move(expression), where_);
}

Literal Instances::normal(Literal literal) const {
  return rewrite(std::move(literal), where_);
}

void Instances::add(Instance instance) {
  const Axiom& axiom = (*schema_)[instance.axiom];
  for (const Linear& condition : axiom.guard) {
    if (!known_(normal(instantiate(condition, instance.arguments)))) {
      return;
    }
  }
  // A definition starts with the name that it defines, whose other sign is not needed for that.
  const bool defines = number(instance.axiom) >= schema_->assertions;
  Clause clause = instantiate(axiom.clause, instance.arguments);
  add(std::move(clause), {std::move(instance)}, defines ? 1 : 0);
}

void Instances::add(Clause clause, Source source) {
  add(std::move(clause), std::move(source), 0);
}

void Instances::add(Clause clause, Source source, std::size_t first_needed) {
  if (part_->clauses().size() >= limit_) {
    throw LargeInstance(limit_);
  }
  for (std::size_t j = 0; j < clause.size(); ++j) {
    clause[j] = normal(std::move(clause[j]));
    if (j >= first_needed && !(*schema_)[clause[j].atom.symbol].definition.empty()) {
      need(part_->lit(clause[j]));
    }
  }
  part_->add(clause, std::move(source));
}

void Instances::need(const Literal& literal) {
  need(part_->lit(normal(literal)));
}

void Instances::need(Lit lit) {
  needed_.resize(2 * part_->atoms().size());
  if (!needed_[lit.code()]) {
    needed_[lit.code()] = true;
    pending_.push_back(lit);
  }
}

void Instances::define(const Budget& budget, const std::function<bool(const Atom&)>& open) {
  for (std::size_t count = 1; !pending_.empty(); ++count) {
    if (count % 4096 == 0) {
      budget.poll();
    }
    const Literal literal = part_->literal(pending_.back());
    pending_.pop_back();
    if (open && !open(literal.atom)) {
      continue;
    }
    for (const AxiomId id : definition_of(*schema_, literal)) {
      add({id, literal.atom.indices});
    }
  }
}

std::vector<Equation> fix_parameters(std::span<const Integer> values) {
  std::vector<Equation> where;
  for (std::size_t j = 0; j < values.size(); ++j) {
    where.push_back({parameter(j), values[j]});
  }
  return where;
}

namespace {

// The assertions of a schema at all values that their guards allow.
class Assertions {
 public:
  Assertions(const Schema& schema, Instances& instances, const std::vector<Equation>& values,
             const Budget& budget)
      : schema_(schema), instances_(instances), values_(values), budget_(budget) {}

  // A guard may depend on a parameter without a value, and then its axiom has no finite list of
  // instances. Axiom 0 is used in that case: it asserts the formula's name, and has no guard.
  void add_all() {
    const auto is_symbolic = [](const Linear& e) {
      return !e.is_constant() && !is_local(e.monomials.front().variable);
    };
    const auto has_symbolic_guard = [&](const Axiom& axiom) {
      return std::ranges::any_of(guard_of(axiom), is_symbolic);
    };
    if (std::ranges::any_of(std::span(schema_.axioms).first(schema_.assertions),
                            has_symbolic_guard)) {
      add(AxiomId{}, {});
      return;
    }
    for (std::size_t j = 1; j < schema_.assertions; ++j) {
      add(static_cast<AxiomId>(j), guard_of(schema_.axioms[j]));
    }
  }

 private:
  [[nodiscard]] Guard guard_of(const Axiom& axiom) const {
    return mapped(axiom.guard, [&](const Linear& e) { return rewrite(e, values_); });
  }

  // Whether another value of the variable can give another clause.
  static bool matters(const Axiom& axiom, Variable variable) {
    const auto bounds_later = [&](const Linear& condition) {
      return mentions(condition, variable) && condition.monomials.back().variable != variable;
    };
    const auto holds_it = [&](const Literal& literal) { return mentions(literal.atom, variable); };
    return std::ranges::any_of(axiom.guard, bounds_later) ||
           std::ranges::any_of(axiom.clause, holds_it);
  }

  // Runs the first local that the point lacks through its values. The guard bounds it on both
  // sides.
  void add(AxiomId id, const Guard& guard) {
    if (++visited_ % 4096 == 0) {
      budget_.poll();
    }
    const Variable variable = local(point_.size() - max_parameters);
    if (variable == local(schema_[id].arity)) {
      instances_.add({id, {point_.begin() + max_parameters, point_.end()}});
      return;
    }
    point_.push_back(0);
    const Extent extent = extent_of(variable, guard, point_);
    const Integer high = extent.high.value_or(INT64_MAX);
    Integer low = extent.low.value_or(-INT64_MAX);
    // If one value will do, the greatest stays in range longest as n grows.
    low = matters(schema_[id], variable) ? low : std::max(low, high);
    if (low <= high && std::cmp_greater(stabcert::add(high, -low), instances_.limit())) {
      throw LargeInstance(instances_.limit());
    }
    for (Integer value = low; value <= high; value = stabcert::add(value, 1)) {
      point_.back() = value;
      add(id, guard);
    }
    point_.pop_back();
  }

  const Schema& schema_;
  Instances& instances_;
  const std::vector<Equation>& values_;
  const Budget& budget_;
  std::vector<Integer> point_ = std::vector<Integer>(max_parameters);
  std::size_t visited_ = 0;
};

}  // namespace

Part instance_of(const Schema& schema, const std::vector<Equation>& where, const Budget& budget,
                 std::size_t limit) {
  return instance_at(schema, where, where, budget, limit);
}

Part instance_at(const Schema& schema, const std::vector<Equation>& where,
                 const std::vector<Equation>& values, const Budget& budget, std::size_t limit) {
  Part part;
  Instances instances(
      schema, part, where,
      [&](const Linear& condition) {
        const Linear value = rewrite(condition, values);
        return value.is_constant() && value.constant >= 0;
      },
      limit);
  Assertions(schema, instances, values, budget).add_all();
  instances.define(budget);
  return part;
}

}  // namespace stabcert
