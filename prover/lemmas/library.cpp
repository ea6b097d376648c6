#include "prover/lemmas/library.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/base/equations.hpp"
#include "prover/base/formulas.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/entry.hpp"
#include "prover/clausal/formula_text.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/rule_builder.hpp"

namespace stabcert::lemmas {
namespace {

// Leaves the shape of a term: each index and offset moves to `values`, and a new local takes its
// place. So a_{i+1} + 3 becomes a_x + y, with the values i+1 and 3. Only a number has an offset.
void abstract(const Schema& schema, Term& term, bool numeric, std::vector<Linear>& values) {
  const auto move_out = [&](Linear& expression) {
    values.push_back(std::exchange(expression, local(values.size())));
  };
  for (auto& [application, coefficient] : term.summands) {
    std::ranges::for_each(application.head.indices, move_out);
    const auto& domain = profile_of(schema, application.head).domain;
    for (std::size_t j = 0; j < domain.size(); ++j) {
      const bool number = is_interpreted(domain[j]) && domain[j] != "Bool";
      abstract(schema, application.arguments[j], number, values);
    }
  }
  if (numeric) {
    move_out(term.offset);
  }
}

}  // namespace

Fact instantiate(Fact fact, std::span<const Linear> arguments) {
  const auto change = [&](auto& part) { part = stabcert::instantiate(part, arguments); };
  std::ranges::for_each(fact.clause, change);
  std::ranges::for_each(fact.guard, change);
  change_indices(fact.source.step, change);
  return fact;
}

Library::Library(Schema schema, const Budget& budget)
    : schema_(std::move(schema)), budget_(&budget) {
  declare("ρ", 0, {}, {}, {});
}

Literal Library::name(const std::string& formula, std::size_t counters) {
  auto known = names_.find({formula, counters});
  if (known == names_.end()) {
    known = names_.emplace(std::pair(formula, counters), name_formula(schema_, formula, counters))
                .first;
  }
  return known->second;
}

Literal Library::at_least_zero(const Linear& condition) {
  if (!comparison_) {
    comparison_ = name(FormulaText(schema_).counter(0) + " >= 0", 1).atom.symbol;
  }
  return {{*comparison_, {condition}}};
}

Literal Library::at_least_zero(Term term) {
  if (term.summands.empty()) {
    return at_least_zero(term.offset);
  }
  std::vector<Linear> values;
  abstract(schema_, term, true, values);
  return stabcert::instantiate(name(FormulaText(schema_, true).inequality(term), values.size()),
                               values);
}

Atom Library::equal(Term left, Term right) {
  const bool boolean = sort_of(schema_, left) == "Bool" || sort_of(schema_, right) == "Bool";
  std::vector<Linear> values;
  for (Term* side : {&left, &right}) {
    abstract(schema_, *side, !boolean && sort_of(schema_, *side) == "Int", values);
  }
  const Literal shape = name(FormulaText(schema_, true).equality(left, right), values.size());
  return stabcert::instantiate(shape.atom, values);
}

Literal Library::exceeds(Term term, Integer factor, const Linear& low, const Linear& high) {
  std::vector<Linear> values;
  abstract(schema_, term, true, values);
  const std::size_t count = values.size() + 2;
  values.insert(values.end(), {low, high});
  term.offset = term.offset - factor * Linear(local(count)) - 1;
  const FormulaText wording(schema_, true);
  const std::string range = wording.every(count, local(count - 2), local(count - 1));
  return stabcert::instantiate(name(range + "(" + wording.inequality(term) + ")", count), values);
}

Fact Library::axiom(AxiomId id, std::vector<Linear> arguments) const {
  const Axiom& axiom = schema_[id];
  Fact fact = instantiate({axiom.clause, axiom.guard, {Instance{id, {}}}}, arguments);
  std::get<Instance>(fact.source.step).arguments = std::move(arguments);
  return fact;
}

Fact Library::call(DeltaId id, std::vector<Linear> arguments) const {
  const auto& [guard, premises, conclusions] = symbols_[number(id)].contract;
  Fact fact = instantiate({conclusions[0].clause, guard, {Call{id, {}, {}}, conclusions.size()}},
                          arguments);
  std::get<Call>(fact.source.step).arguments = std::move(arguments);
  return fact;
}

DeltaId Library::declare(std::string name, std::size_t arity, Guard guard, Clause clause,
                         std::vector<Linear> measure) {
  symbols_.push_back({std::move(name),
                      arity,
                      {std::move(guard), {}, {{std::move(clause), {}}}},
                      std::move(measure),
                      {}});
  return static_cast<DeltaId>(symbols_.size() - 1);
}

Cases Library::rule(DeltaId id, const std::vector<Fact>& facts, std::vector<Equation> where) const {
  const auto normal = [&](const Clause& clause) {
    return mapped(clause, [&](const Literal& literal) { return rewrite(literal, where); });
  };
  Part part;
  for (const Fact& fact : facts) {
    part.add(normal(fact.clause), fact.source);
  }
  const auto goals = mapped(symbols_[number(id)].contract.conclusions,
                            [&](const Conclusion& each) { return normal(each.clause); });
  return {deduce(part, goals, where, *budget_)};
}

// ι(x, high, j) also concludes ¬It(x, high) ∨ It(x, j), and so goes down from high to j. All the
// instances of one iteration then share their steps when the certificate is unfolded.
DeltaId Library::instance_symbol(SymbolId iteration) {
  if (const auto known = instances_.find(iteration); known != instances_.end()) {
    return known->second;
  }
  const Symbol& symbol = schema_[iteration];
  const Linear high = local(symbol.arity - 1);
  const Variable j = local(symbol.arity);
  const auto at = [&](const Linear& last, std::size_t arity) {
    std::vector<Linear> indices = locals(arity);
    indices.back() = last;
    return indices;
  };
  const Literal whole{{iteration, locals(symbol.arity)}};
  const Fact body = axiom(symbol.definition[0], at(j, symbol.arity));
  const DeltaId id = declare("ι" + std::to_string(instances_.size() + 1), symbol.arity + 1,
                             {body.guard[0], high - j}, {~whole, body.clause[1]}, {0, 0, high - j});
  (*this)[id].contract.conclusions.push_back({{~whole, ~body.clause[0]}, {}});
  Fact above = call(id, at(Linear(j) + 1, symbol.arity + 1));
  const Fact prefix = axiom(symbol.definition[1], at(Linear(j) + 1, symbol.arity));
  above.clause[1] = ~prefix.clause[0];
  above.source.position = 1;
  (*this)[id].cases = {
      Test{high - j - 1, {rule(id, {above, prefix, body}), rule(id, {body}, {{j, high}})}}};
  return instances_[iteration] = id;
}

Fact Library::instance(const Atom& iteration, const Linear& j) {
  if (j == iteration.indices.back()) {
    return axiom(schema_[iteration.symbol].definition[0], iteration.indices);
  }
  std::vector<Linear> arguments = iteration.indices;
  arguments.push_back(j);
  return call(instance_symbol(iteration.symbol), std::move(arguments));
}

// The symbol σ, which derives the clause under local(j) = local(count + j), for each j below count.
DeltaId Library::same_symbol(std::size_t count, Clause clause, const std::vector<Fact>& facts) {
  Guard guard;
  std::vector<Equation> where;
  for (std::size_t j = 0; j < count; ++j) {
    guard.push_back(Linear(local(j)) - local(count + j));
    guard.push_back(Linear(local(count + j)) - local(j));
    where.push_back({local(count + j), local(j)});
  }
  const DeltaId id =
      declare("σ" + std::to_string(symbols_.size()), 2 * count, guard, std::move(clause), {0});
  (*this)[id].cases = rule(id, facts, where);
  return id;
}

Fact Library::same_atoms(const Atom& from, const Atom& to) {
  const std::size_t arity = from.indices.size();
  if (!same_.contains(from.symbol)) {
    const std::vector<Linear> both = locals(2 * arity);
    const Atom second{from.symbol, {both.begin() + static_cast<std::ptrdiff_t>(arity), both.end()}};
    same_[from.symbol] = same_symbol(arity, {{{from.symbol, locals(arity)}, true}, {second}}, {});
  }
  std::vector<Linear> arguments = from.indices;
  arguments.insert(arguments.end(), to.indices.begin(), to.indices.end());
  return call(same_[from.symbol], std::move(arguments));
}

Fact Library::same_terms(Term left, Term right) {
  std::vector<Linear> values;
  abstract(schema_, left, false, values);
  abstract(schema_, right, false, values);
  const Atom equality = name(FormulaText(schema_, true).equality(left, right), values.size()).atom;
  if (!same_.contains(equality.symbol)) {
    const Fact reflexivity = fact_of(Congruence{equality, false, {{}}});
    same_[equality.symbol] = same_symbol(values.size() / 2, {{equality}}, {reflexivity});
  }
  return call(same_[equality.symbol], std::move(values));
}

Fact Library::comparison_holds(const Linear& condition) {
  const SymbolId comparison = at_least_zero(condition).atom.symbol;
  return axiom(schema_[comparison].definition[1], {condition});
}

// The symbol κ for an axiom or a Δ-symbol with some of its guard's conditions moved into its
// clause. It tests them one by one. Where one fails, it derives the negation of that comparison.
DeltaId Library::unguarded(const Source& source, const std::vector<bool>& moved) {
  const auto* instance = std::get_if<Instance>(&source.step);
  const auto* callee = std::get_if<Call>(&source.step);
  const std::tuple key(instance != nullptr,
                       instance != nullptr ? number(instance->axiom) : number(callee->callee),
                       moved);
  if (const auto known = unguarded_.find(key); known != unguarded_.end()) {
    return known->second;
  }
  const std::size_t arity = (instance != nullptr ? instance->arguments : callee->arguments).size();
  const Fact fact = instance != nullptr ? axiom(instance->axiom, locals(arity))
                                        : call(callee->callee, locals(arity));
  Guard kept;
  Guard tested;
  Clause clause = fact.clause;
  for (std::size_t j = 0; j < moved.size(); ++j) {
    (moved[j] ? tested : kept).push_back(fact.guard[j]);
    if (moved[j]) {
      clause.push_back(~at_least_zero(fact.guard[j]));
    }
  }
  const DeltaId id =
      declare("κ" + std::to_string(unguarded_.size() + 1), arity, kept, clause, {0, 1});
  Cases cases = rule(id, {fact});
  for (const Linear& condition : tested) {
    const Fact fails = axiom(schema_[*comparison_].definition[0], {condition});
    cases = {Test{condition, {std::move(cases), rule(id, {fails})}}};
  }
  (*this)[id].cases = std::move(cases);
  return unguarded_[key] = id;
}

Fact Library::under(const Guard& known, Fact fact) {
  const auto moved = mapped(fact.guard, [&](const Linear& e) { return !entails(known, e); });
  if (std::ranges::count(moved, true) == 0) {
    return fact;
  }
  auto* instance = std::get_if<Instance>(&fact.source.step);
  return call(unguarded(fact.source, moved), instance != nullptr
                                                 ? instance->arguments
                                                 : std::get<Call>(fact.source.step).arguments);
}

Certificate Library::finish() && {
  Rule rule = std::get<Rule>(std::move(symbols_[0].cases.node));
  Refutation refutation =
      assemble(Construction::lemma, parameter(0), {{{0, std::move(rule)}}}, std::move(symbols_));
  return {std::move(schema_), std::move(refutation)};
}

}  // namespace stabcert::lemmas
