#include "checker/derivation.hpp"

#include <array>
#include <utility>

#include "checker/messages/describe.hpp"

namespace stabcert {
namespace {

class Writer {
 public:
  Writer(const Schema& schema, const Refutation& refutation, Derivation& derivation, Work& work)
      : schema_(&schema), refutation_(&refutation), derivation_(&derivation), work_(&work) {
    for (std::size_t j = 0; j < derivation.atoms.size(); ++j) {
      positions_.emplace(derivation.atoms[j], j);
    }
  }

  // Without arguments, the clause is in the rule's variables already.
  void state(const Clause& clause, std::span<const Linear> arguments = {}) {
    lits_.clear();
    work_->spend(symbolic_cost);
    for (const auto& [atom, negative] : clause) {
      work_->spend(symbolic_cost * (1 + atom.indices.size()));
      const auto [entry, is_new] = positions_.try_emplace(
          arguments.empty() ? atom : instantiate(atom, arguments), derivation_->atoms.size());
      if (is_new) {
        derivation_->atoms.push_back(entry->first);
      }
      lits_.emplace_back(entry->second, negative);
    }
    derivation_->stated.push_back(lits_);
  }

  void add(const Instance& instance, std::size_t step) {
    const Axiom& axiom = (*schema_)[instance.axiom];
    need(axiom.guard, instance.arguments, step);
    state(axiom.clause, instance.arguments);
  }

  void add(const Chain& /*chain*/, std::size_t /*step*/) {}

  void add(const Call& call, std::size_t step) {
    const DeltaSymbol& callee = refutation_->symbols[number(call.callee)];
    need(callee.contract.guard, call.arguments, step);
    for (const Premise& premise : callee.contract.premises) {
      state(premise.clause, call.arguments);
    }
    for (const Conclusion& conclusion : callee.contract.conclusions) {
      state(conclusion.clause, call.arguments);
    }
    Descent& descent = derivation_->descents.emplace_back(Descent{step, {}});
    for (const Linear& position : callee.measure) {
      descent.measure.push_back(instantiate(position, call.arguments));
    }
  }

  void add(const Split& split, std::size_t /*step*/) {
    derivation_->stated.push_back(std::array{split.literal, ~split.literal});
  }

  void add(const Farkas& lemma, std::size_t /*step*/) {
    Clause clause;
    for (const Row& row : lemma.rows) {
      clause.push_back(~row.hypothesis);
    }
    state(clause);
  }

  void add(const Congruence& lemma, std::size_t /*step*/) {
    Clause clause = {{lemma.conclusion, false}};
    for (const std::vector<Atom>& path : lemma.paths) {
      for (const Atom& link : path) {
        clause.push_back({link, true});
      }
    }
    state(clause);
  }

 private:
  void need(const Guard& guard, std::span<const Linear> arguments, std::size_t step) {
    work_->spend(symbolic_cost * guard.size());
    for (const Linear& condition : guard) {
      derivation_->conditions.try_emplace(instantiate(condition, arguments), step);
    }
  }

  const Schema* schema_;
  const Refutation* refutation_;
  Derivation* derivation_;
  Work* work_;
  std::map<Atom, std::size_t> positions_;
  std::vector<Lit> lits_;
};

}  // namespace

Derivation derivation_of(const Schema& schema, const Refutation& refutation,
                         const Contract& contract, const Rule& rule, Work& work) {
  Derivation derivation{&contract, &rule, rule.atoms, {}, {}, {}};
  Writer writer(schema, refutation, derivation, work);
  for (const Premise& premise : contract.premises) {
    writer.state(premise.clause);
  }
  for (std::size_t j = 0; j < rule.steps.size(); ++j) {
    within([&] { return describe(rule, j); },
           [&] { std::visit([&](const auto& step) { writer.add(step, j); }, rule.steps[j]); });
  }
  for (const Conclusion& conclusion : contract.conclusions) {
    writer.state(conclusion.clause);
  }
  return derivation;
}

}  // namespace stabcert
