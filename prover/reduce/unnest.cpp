#include "prover/reduce/unnest.hpp"

#include <algorithm>
#include <set>

#include "common/entailment.hpp"
#include "prover/base/counters.hpp"
#include "prover/base/formulas.hpp"
#include "prover/clausal/further.hpp"
#include "prover/clausal/instances.hpp"
#include "prover/clausal/rule_builder.hpp"

namespace stabcert {
namespace {

// The choice is exponential in the outer atoms, as in the paper.
constexpr std::size_t max_choices = 20'000;

// Treats one iteration, whose inner ones are done.
class Unnester {
 public:
  Unnester(Schema& schema, const Unnesting& done, SymbolId id, const Budget& budget)
      : schema_(schema),
        done_(done),
        budget_(budget),
        iteration_(std::get<Iteration>(schema[id].meaning)),
        name_{{id, locals(schema[id].arity)}},
        counter_(local(schema[id].arity - 1)) {}

  std::pair<Unnested, DeltaSymbol> run(DeltaId lemma) {
    const std::size_t arity = name_.atom.indices.size();
    const Literal flat = choose(iteration_.body);
    Unnested result{flat, lemma, {{arity, {}, {~name_, flat}}, {arity, {}, {name_, ~flat}}}};
    const Linear in_range = counter_ - iteration_.low;
    DeltaSymbol symbol{"τ" + std::to_string(number(lemma)), arity};
    for (const Axiom& conclusion : result.conclusions) {
      symbol.contract.conclusions.push_back({conclusion.clause, {}});
    }
    symbol.measure = {0, static_cast<Integer>(lemma), in_range};
    symbol.cases.node = Test{
        in_range, {{prove(result, in_range, true)}, {prove(result, complement(in_range), false)}}};
    return {std::move(result), std::move(symbol)};
  }

 private:
  // The parts of a formula with several counters, and nothing for any other.
  [[nodiscard]] std::vector<Literal> parts_of(const Atom& atom) const {
    if (counters_in(atom).size() < 2) {
      return {};
    }
    const auto inner = done_.find(atom.symbol);
    return inner != done_.end() ? Clause{instantiate(inner->second.flat, atom.indices)}
                                : operands_of(schema_, atom);
  }

  // A subformula that depends on an outer counter alone: p_i in /\j=1..n (p_i ∨ q_j).
  std::optional<Atom> outer_atom(const Atom& atom, std::set<Atom>& seen) const {
    const std::set<Variable> counters = counters_in(atom);
    if (counters.size() == 1 && !counters.contains(counter_)) {
      return atom;
    }
    if (seen.insert(atom).second) {
      for (const Literal& part : parts_of(atom)) {
        if (std::optional<Atom> found = outer_atom(part.atom, seen)) {
          return found;
        }
      }
    }
    return std::nullopt;
  }

  // The literal with atoms replaced as `known` says, which also remembers the results.
  Literal cofactor(const Literal& literal, std::map<Atom, Literal>& known) {
    auto found = known.find(literal.atom);
    if (found == known.end()) {
      std::vector<Literal> parts = parts_of(literal.atom);
      for (Literal& part : parts) {
        part = cofactor(part, known);
      }
      Literal result{literal.atom};
      if (!parts.empty()) {
        result = meaning_of<Xor>(schema_, literal) != nullptr
                     ? name_xor(schema_, parts[0], parts[1])
                     : name_conjunction(schema_, parts);
      }
      found = known.emplace(literal.atom, std::move(result)).first;
    }
    return literal.negative ? ~found->second : found->second;
  }

  // The flat equivalent of the iteration with this body.
  Literal choose(const Literal& body) {
    if (const auto known = choices_.find(body); known != choices_.end()) {
      return known->second;
    }
    budget_.poll();
    if (++splits_ > max_choices) {
      throw GaveUp("a nested iteration splits past the limit of " + std::to_string(max_choices) +
                   " cases");
    }
    std::set<Atom> seen;
    std::map<Atom, Literal> known;
    const std::optional<Atom> outer = outer_atom(body.atom, seen);
    if (!outer) {
      const Literal prefix = name_prefix(schema_, counter_, iteration_.low, cofactor(body, known));
      prefixes_.insert(prefix.atom);
      return choices_[body] = prefix;
    }
    known = {{*outer, truth(true)}};
    const Literal then = choose(cofactor(body, known));
    known = {{*outer, truth(false)}};
    const Literal otherwise = choose(cofactor(body, known));
    return choices_[body] = name_choice(schema_, {*outer}, then, otherwise);
  }

  static void use(const Unnested& lemma, const std::vector<Linear>& at, Instances& instances) {
    for (std::size_t j = 0; j < lemma.conclusions.size(); ++j) {
      instances.add(instantiate(lemma.conclusions[j].clause, at),
                    {Call{lemma.lemma, at, {}}, lemma.conclusions.size(), j});
    }
  }

  // Both conclusions, from one step of each iteration and the lemmas of the inner ones.
  Rule prove(const Unnested& lemma, const Linear& fact, bool inductive) {
    Part part;
    Instances instances(schema_, part, {}, [&](const Linear& e) { return entails({fact}, e); });
    std::vector<Clause> goals;
    for (const Axiom& conclusion : lemma.conclusions) {
      goals.push_back(conclusion.clause);
      instances.need(~conclusion.clause[0]);
      instances.need(~conclusion.clause[1]);
    }
    if (inductive) {
      std::vector<Linear> previous = name_.atom.indices;
      previous.back().constant = -1;
      use(lemma, previous, instances);
    }
    const auto open = [&](const Atom& atom) {
      return means<Conjunction, Xor>(schema_[atom.symbol]) || atom == name_.atom ||
             prefixes_.contains(atom);
    };
    for (std::size_t j = 0; j < part.atoms().size(); ++j) {
      const Atom atom = part.atoms()[j];
      if (const auto inner = done_.find(atom.symbol); inner != done_.end()) {
        use(inner->second, atom.indices, instances);
      }
      instances.define(budget_, open);
    }
    return deduce(part, goals, {}, budget_);
  }

  Schema& schema_;
  const Unnesting& done_;
  const Budget& budget_;
  Iteration iteration_;
  Literal name_;
  Variable counter_;
  std::map<Literal, Literal> choices_;
  std::set<Atom> prefixes_;
  std::size_t splits_ = 0;
};

// Simplification can leave symbols that the formula does not use, and those may be of any class.
std::vector<bool> used_symbols(const Schema& schema) {
  std::vector<bool> used(schema.symbols.size());
  for (std::vector<Literal> pending{schema.formula}; !pending.empty();) {
    const SymbolId id = pending.back().atom.symbol;
    pending.pop_back();
    if (!used[number(id)]) {
      used[number(id)] = true;
      std::ranges::move(operands(schema[id].meaning), std::back_inserter(pending));
      std::ranges::move(laws_of(schema, schema[id].meaning), std::back_inserter(pending));
    }
  }
  return used;
}

}  // namespace

Unnesting unnest(Schema& schema, std::vector<DeltaSymbol>& symbols, const Budget& budget) {
  Unnesting done;
  const std::vector<bool> used = used_symbols(schema);
  for (std::size_t j = 0; j < used.size(); ++j) {
    const auto id = static_cast<SymbolId>(j);
    if (used[j] && schema[id].arity > 1 && std::holds_alternative<Iteration>(schema[id].meaning)) {
      auto [unnested, lemma] =
          Unnester(schema, done, id, budget).run(static_cast<DeltaId>(symbols.size()));
      symbols.push_back(std::move(lemma));
      done.emplace(id, std::move(unnested));
    }
  }
  return done;
}

}  // namespace stabcert
