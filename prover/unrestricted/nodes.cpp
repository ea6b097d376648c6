#include "prover/unrestricted/nodes.hpp"

#include <algorithm>

#include "prover/base/text.hpp"
#include "prover/clausal/entry.hpp"
#include "prover/clausal/further.hpp"
#include "prover/unrestricted/match.hpp"

namespace stabcert::unrestricted {
namespace {

// Contradictory facts entail every guard, so both axioms of any comparison apply.
void derive_absurdity(Rule& rule, std::size_t premises, Schema& schema) {
  const Atom comparison = name_formula(schema, schema.parameters[0] + " > 0").atom;
  const std::vector<AxiomId>& axioms = schema[comparison.symbol].definition;
  const auto clause = [&](std::size_t step) { return static_cast<ClauseId>(premises + step); };
  rule.atoms = {comparison};
  rule.steps = {Instance{axioms[0], {}}, Instance{axioms[1], {}},
                Chain{clause(0), {{Lit(0, false), clause(1)}}}};
  rule.results = {clause(2)};
}

// Asserts the formula, and hands it to the root's symbol or resolves it with that symbol's lemma.
Rule entry(const Schema& schema, Construction construction, DeltaId root) {
  Rule rule{{}, {}, {Instance{}}, {ClauseId{1}}};
  if (construction == Construction::lemma) {
    rule.atoms = {schema.formula.atom};
    rule.steps.emplace_back(Call{root, {}, {}});
    rule.steps.emplace_back(Chain{ClauseId{1}, {{Lit(0, schema.formula.negative), ClauseId{0}}}});
    rule.results = {ClauseId{2}};
  } else {
    rule.steps.emplace_back(Call{root, {}, {ClauseId{0}}});
  }
  return rule;
}

}  // namespace

std::size_t Nodes::add(GoalNode node) {
  nodes_.push_back(std::move(node));
  calls_.add_node();
  return nodes_.size() - 1;
}

Edge Nodes::edge(std::size_t from, const Appeal& appeal, const Facts& facts) const {
  const Linear& rank = nodes_[from].goal.rank;
  const Goal& callee = nodes_[appeal.node].goal;
  const std::optional<Integer> lift = bound_below(*schema_, facts, rank);
  if (!lift) {
    return {from, appeal.node, std::nullopt, 0};
  }
  const Linear rise = at(callee, callee.rank, appeal.arguments) - rank;
  return {from, appeal.node, bound_above(rise, facts), *lift};
}

std::optional<Loop> Nodes::loop(std::size_t from, const Members& branch, const Facts& facts) const {
  const Clause literals =
      mapped(branch, [&](const Member& member) { return facts.normal(member.literal); });
  std::optional<Loop> partial;
  for (std::size_t node = nodes_.size(); node-- > 0;) {
    if (nodes_[node].discarded || nodes_[node].countdown) {
      continue;
    }
    for (std::vector<Linear>& shift : shifts(nodes_[node].goal, literals, facts, *effort_)) {
      const Guard guard = guard_at(nodes_[node].goal, shift);
      Loop found{{node, std::move(shift)}, facts.missing(guard)};
      if (found.missing && (partial || facts.excludes(guard))) {
        continue;
      }
      effort_->spend(10 * nodes_.size());
      if (!calls_.admits(edge(from, found.appeal, facts))) {
        continue;
      }
      if (!found.missing) {
        return found;
      }
      partial = std::move(found);
    }
  }
  return partial;
}

void Nodes::discard_open() {
  const auto is_open = [this](std::size_t node) { return !nodes_[node].cases; };
  for (std::size_t node = 0; node < nodes_.size(); ++node) {
    if (!nodes_[node].discarded && std::ranges::any_of(calls_.reached_from(node), is_open)) {
      nodes_[node] = {.discarded = true};
    }
  }
}

DeltaSymbol Nodes::symbol(std::size_t node, const Height& height, Construction construction) const {
  const Goal& goal = nodes_[node].goal;
  const std::vector<Linear> arguments = locals(goal.variables.size());
  DeltaSymbol result{{},
                     arguments.size(),
                     {guard_at(goal, arguments), {}, {Conclusion{}}},
                     {height.level},
                     nodes_[node].cases.value()};
  Conclusion& conclusion = result.contract.conclusions[0];
  for (const Literal& literal : literals_at(goal, arguments)) {
    if (construction == Construction::lemma) {
      conclusion.clause.push_back(~literal);
    } else {
      conclusion.variables.push_back(result.contract.premises.size());
      result.contract.premises.push_back({{literal}, true});
    }
  }
  if (height.scale != 0) {
    const Linear rank = lifted(*schema_, at(goal, goal.rank, arguments), height.lift);
    result.measure.push_back(height.scale * rank + height.offset);
  }
  if (const std::optional<Linear>& countdown = nodes_[node].countdown) {
    result.measure.push_back(at(goal, *countdown, arguments));
  }
  return result;
}

Rule Nodes::extract(std::size_t root, Construction construction,
                    std::vector<DeltaSymbol>& symbols) {
  const std::vector<std::size_t> used = calls_.reached_from(root);
  const std::vector<Height> heights = calls_.heights(root);
  std::map<std::size_t, DeltaId> numbers;
  for (std::size_t j = 0; j < used.size(); ++j) {
    numbers[used[j]] = static_cast<DeltaId>(symbols.size() + j);
  }
  for (const std::size_t node : used) {
    DeltaSymbol& added = symbols.emplace_back(symbol(node, heights[node], construction));
    added.name =
        (construction == Construction::lemma ? "δ" : "ν") + std::to_string(number(numbers[node]));
    for_each_call(added.cases, [&](Call& call) { call.callee = numbers.at(number(call.callee)); });
    for_each_rule(added.cases, [&](Rule& rule) {
      if (rule.results.empty()) {
        derive_absurdity(rule, added.contract.premises.size(), *schema_);
      }
    });
  }
  return entry(*schema_, construction, numbers.at(root));
}

}  // namespace stabcert::unrestricted
