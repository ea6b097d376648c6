// The check of all n: an induction on the measure. Each rule is checked once, with its variables
// symbolic and with the contracts of its callees as hypotheses.
#include <utility>

#include "checker/check.hpp"
#include "checker/measure.hpp"
#include "checker/messages/describe.hpp"
#include "checker/replay.hpp"
#include "common/entailment.hpp"

namespace stabcert {
namespace {

// What is known at one leaf of a case tree.
class Knowledge {
 public:
  Knowledge(const Schema& schema, Guard facts, Work& work)
      : schema_(&schema), facts_(std::move(facts)), work_(&work) {
    // Said aloud, so that it survives an equation that replaces the parameter.
    for (std::size_t j = 0; j < schema.parameters.size(); ++j) {
      facts_.emplace_back(parameter(j));
    }
  }

  [[nodiscard]] Linear normal(Linear expression) const {
    work_->spend(symbolic_cost * equations_.size());
    for (const auto& [variable, value] : equations_) {
      expression = substitute(std::move(expression), variable, value);
    }
    return expression;
  }

  bool holds(const Linear& condition) {
    const auto [entry, is_new] = answers_.try_emplace(normal(condition), true);
    const Linear& goal = entry->first;
    if (is_new && !(goal.is_constant() && goal.constant >= 0)) {
      work_->spend(symbolic_cost * facts_.size());
      entry->second = entails(facts_, goal);
    }
    return entry->second;
  }

  void establish(const Linear& condition) {
    require(holds(condition), [&] {
      const auto fact = [&](std::size_t j) { return text(facts_[j]); };
      return text(normal(condition)) + " does not follow from " + listed(facts_.size(), fact);
    });
  }

  // An equation that holds changes no value when it is used to rewrite.
  void rewrite_by(const Equation& equation) {
    establish(equation.value - equation.variable);
    establish(equation.variable - equation.value);
    equations_.push_back(equation);
    work_->spend(symbolic_cost * facts_.size());
    for (Linear& fact : facts_) {
      fact = substitute(std::move(fact), equation.variable, equation.value);
    }
  }

 private:
  [[nodiscard]] std::string text(const Linear& condition) const {
    return describe(*schema_, condition) + " >= 0";
  }

  const Schema* schema_;
  Guard facts_;
  Work* work_;
  std::vector<Equation> equations_;
  std::map<Linear, bool> answers_;
};

// Atoms with the same normal form are the same.
std::vector<std::size_t> identify(const std::vector<Atom>& atoms, const Normal& normal) {
  std::map<Atom, std::size_t> first;
  std::vector<std::size_t> same;
  same.reserve(atoms.size());
  for (const Atom& atom : atoms) {
    same.push_back(first.try_emplace(normal_form(atom, normal), same.size()).first->second);
  }
  return same;
}

// Walks the case tree of one symbol, with the conditions on the way as facts.
class Induction {
 public:
  Induction(const Schema& schema, const Refutation& refutation, const DeltaSymbol& symbol,
            Work& work)
      : schema_(&schema),
        refutation_(&refutation),
        symbol_(&symbol),
        work_(&work),
        facts_(symbol.contract.guard),
        locals_(symbol.arity) {}

  // Checks the cases with these facts added.
  void check(const Cases& cases, const Guard& facts) {
    facts_.insert(facts_.end(), facts.begin(), facts.end());
    work_->spend(symbolic_cost * facts_.size());
    std::visit([this](const auto& node) { this->check(node); }, cases.node);
    facts_.resize(facts_.size() - facts.size());
  }

 private:
  // e ≥ 0  ∨  e < 0
  void check(const Test& test) {
    check(test.cases[0], {test.condition});
    check(test.cases[1], {complement(test.condition)});
  }

  // e = d·q  ∨  e = d·q + 1  ∨ ... ∨  e = d·q + d - 1,  for a new q
  void check(const Division& division) {
    const auto divisor = static_cast<Integer>(division.cases.size());
    Linear excess = division.dividend - divisor * Linear(local(locals_++));
    for (const Cases& cases : division.cases) {
      check(cases, {excess, -1 * excess});
      excess = excess - 1;
    }
    --locals_;
  }

  void check(Impossible /*unused*/) const {
    require(contradictory(facts_), [&] {
      const auto fact = [&](std::size_t j) { return describe(*schema_, facts_[j]) + " >= 0"; };
      return "the case [" + listed(facts_.size(), fact) + "] is not shown to be impossible";
    });
  }

  void check(const Rule& rule) {
    within([&] { return describe(*symbol_, rule); }, [&] { check_rule(rule); });
  }

  void check_rule(const Rule& rule) {
    Knowledge known(*schema_, facts_, *work_);
    for (const Equation& equation : rule.where) {
      within([&] { return "the equation for " + describe(*schema_, equation.variable); },
             [&] { known.rewrite_by(equation); });
    }
    const Derivation derivation =
        derivation_of(*schema_, *refutation_, symbol_->contract, rule, *work_);
    for (const auto& condition : derivation.conditions) {
      within([&] { return describe(rule, condition.second) + ": its guard"; },
             [&] { known.establish(condition.first); });
    }
    for (const Descent& descent : derivation.descents) {
      within([&] { return describe(rule, descent.step); }, [&] { check_fall(descent, known); });
    }
    const Normal normal = [&](const Linear& expression) { return known.normal(expression); };
    Replay(*schema_, *refutation_, normal, *work_, Pivots::required)
        .run(derivation, identify(derivation.atoms, normal));
  }

  void check_fall(const Descent& descent, Knowledge& known) const {
    const auto at_least = [&](const Linear& a, const Linear& b, Integer gap) {
      return known.holds(a - b - gap);
    };
    const auto text = [&](const std::vector<Linear>& measure) {
      return listed(measure.size(), [&](std::size_t j) { return describe(*schema_, measure[j]); });
    };
    require(falls<Linear>(symbol_->measure, descent.measure, at_least), [&] {
      return "the measure is not shown to fall from (" + text(symbol_->measure) + ") to (" +
             text(descent.measure) + ')';
    });
  }

  const Schema* schema_;
  const Refutation* refutation_;
  const DeltaSymbol* symbol_;
  Work* work_;
  Guard facts_;
  std::size_t locals_;
};

}  // namespace

void check_all(const Schema& schema, const Refutation& refutation) {
  check_shape(schema, refutation);
  Work work(max_symbolic_work);
  for (std::size_t j = 0; j < refutation.symbols.size(); ++j) {
    const DeltaSymbol& symbol = refutation.symbols[j];
    within([&] { return describe(refutation, j); },
           [&] { Induction(schema, refutation, symbol, work).check(symbol.cases, {}); });
  }
}

}  // namespace stabcert
