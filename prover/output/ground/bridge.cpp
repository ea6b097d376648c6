#include "prover/output/ground/bridge.hpp"

#include <ranges>

#include "prover/base/text.hpp"

namespace stabcert {

Line Bridge::leaf(const Lits& clause, Origin origin) {
  if (origin != Origin::schema) {
    return resolver_->input(instance_->clauses.add(clause, origin), clause);
  }
  // The refutation is run twice, and both runs must make the same steps. So a clause that the first
  // has appended as a definition does not count as the user's.
  if (const auto position = instance_->clauses.clauses.find(clause);
      position && instance_->clauses.origins[*position] == Origin::schema) {
    return resolver_->input(*position, clause);
  }
  const std::size_t assertion = assertions_.add(clause);
  if (assertion == derivations_.size()) {
    const Flat flat = opener_.flatten(clause);
    derive_unit(flat);
    derivations_.push_back(fold(flat));
  }
  return derivations_[assertion];
}

// A clause of a definition, which is appended to the instance.
Line Bridge::added(Lits clause) {
  clause = instance_->atoms.normal(std::move(clause));
  return is_tautology(clause)
             ? Resolver::split(clause.front().atom())
             : resolver_->input(instance_->clauses.add(clause, Origin::definition), clause);
}

// One of the user's clauses, or a name that derive_unit has derived.
Line Bridge::asserted(const Flat& flat) {
  const Lits& clause = flat.literals;
  if (is_tautology(clause)) {
    return Resolver::split(clause.front().atom());
  }
  if (clause.size() == 1 && units_.contains(clause.front().code())) {
    return units_.at(clause.front().code());
  }
  const std::optional<std::size_t> position = instance_->clauses.clauses.find(clause);
  if (!position) {
    throw Error("an assertion of the clausal reading is missing from the instance");
  }
  return resolver_->input(*position, clause);
}

// C ∨ operand,  name ∨ ¬operand  ⊢  C ∨ name
Line Bridge::fold(const Flat& flat) {
  resolver_->start(asserted(flat));
  for (const auto& [name, operand] : std::views::reverse(flat.replacements)) {
    if (resolver_->has(operand)) {
      resolver_->resolve(~operand, added({name, ~operand}));
    }
  }
  return resolver_->finish();
}

// If the goal is a name for several clauses, derives it from them, and first those that are such
// names too. They nest as deep as n.
void Bridge::derive_unit(const Flat& goal) {
  std::vector<Flat> pending{{goal.literals}};
  while (!pending.empty()) {
    const auto conjuncts = opener_.conjuncts(pending.back());
    if (!conjuncts || units_.contains(pending.back().literals.front().code())) {
      pending.pop_back();
      continue;
    }
    const Lit name = pending.back().literals.front();
    const std::size_t depth = pending.size();
    std::vector<Flat> flats;
    for (const Lits& conjunct : *conjuncts) {
      const Flat& flat = flats.emplace_back(opener_.flatten(conjunct));
      if (opener_.conjuncts(flat) && !units_.contains(flat.literals.front().code())) {
        pending.push_back({flat.literals});
      }
    }
    if (pending.size() == depth) {
      const std::vector<Line> lines =
          mapped(flats, [this](const Flat& flat) { return fold(flat); });
      units_[name.code()] = combine(name, *conjuncts, lines);
    }
  }
}

Line Bridge::resolvent(const Line& first, Lit pivot, const Line& second) {
  resolver_->start(first);
  resolver_->resolve(pivot, second);
  return resolver_->finish();
}

Line Bridge::combine(Lit name, const std::vector<Lits>& conjuncts, const std::vector<Line>& lines) {
  if (!conjuncts.empty() && conjuncts.front().size() == 2) {
    // a ∨ b,  ¬a ∨ ¬b  ⊢  a ⊕ b
    const Lit a = conjuncts[0][0];
    const Lit b = conjuncts[0][1];
    const Line with_b = resolvent(added({name, ~a, b}), a, lines[0]);
    const Line without_b = resolvent(added({name, a, ~b}), ~a, lines[1]);
    return resolvent(without_b, b, with_b);
  }
  // a, b, ...  ⊢  a ∧ b ∧ ...
  Lits definition{name};
  for (const Lits& unit : conjuncts) {
    definition.push_back(~unit.front());
  }
  resolver_->start(added(definition));
  for (std::size_t j = 0; j < lines.size(); ++j) {
    resolver_->resolve(conjuncts[j].front(), lines[j]);
  }
  return resolver_->finish();
}

}  // namespace stabcert
