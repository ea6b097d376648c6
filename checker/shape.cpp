#include "checker/check.hpp"
#include "checker/limits.hpp"
#include "checker/messages/describe.hpp"

namespace stabcert {
namespace {

// Checks the parts of one symbol. Each overload of `check` takes one kind of part.
class Shape {
 public:
  Shape(const Schema& schema, const Refutation& refutation, const DeltaSymbol& symbol)
      : schema_(&schema), refutation_(&refutation), symbol_(&symbol), locals_(symbol.arity) {}

  void check_symbol() {
    require<LimitReached>(symbol_->arity <= max_arity, "the arity is past the limit of 1000");
    require<LimitReached>(symbol_->measure.size() <= max_measure,
                          "the measure is longer than the limit of 64");
    check(symbol_->measure);
    check(symbol_->contract.guard);
    check(symbol_->contract.premises);
    check(symbol_->contract.conclusions);
    check(symbol_->cases);
  }

 private:
  template <typename Part>
  void check(const std::vector<Part>& parts) {
    for (const Part& part : parts) {
      check(part);
    }
  }

  template <typename... Kinds>
  void check(const std::variant<Kinds...>& part) {
    std::visit([this](const auto& kind) { this->check(kind); }, part);
  }

  void check(Variable variable) const {
    require(
        variable < (is_local(variable) ? local(locals_) : parameter(schema_->parameters.size())),
        "a variable is not in scope");
  }

  void check(const Linear& expression) const {
    for (const Monomial& monomial : expression.monomials) {
      check(monomial.variable);
    }
  }

  void check(const Atom& atom) {
    const auto name = [&] { return '#' + std::to_string(number(atom.symbol)); };
    require(number(atom.symbol) < schema_->symbols.size(),
            [&] { return "the schema has no symbol " + name(); });
    const Symbol& symbol = (*schema_)[atom.symbol];
    require(!std::holds_alternative<Declared>(symbol.meaning),
            [&] { return name() + " makes terms, not atoms"; });
    require(atom.indices.size() == symbol.arity,
            [&] { return name() + " has the wrong number of indices"; });
    check(atom.indices);
  }

  void check(const Literal& literal) { check(literal.atom); }
  void check(const Premise& premise) { check(premise.clause); }

  void check(const Conclusion& conclusion) {
    check(conclusion.clause);
    const std::vector<Premise>& premises = symbol_->contract.premises;
    for (const std::size_t variable : conclusion.variables) {
      require(variable < premises.size() && premises[variable].open,
              "a conclusion has a variable that is not that of an open premise");
    }
  }

  void check(const Cases& cases) {
    require<LimitReached>(++depth_ <= max_case_depth, "cases nest deeper than the limit of 400");
    check(cases.node);
    --depth_;
  }

  void check(const Test& test) {
    require(test.cases.size() == 2, "a test must have two cases");
    check(test.condition);
    check(test.cases);
  }

  void check(const Division& division) {
    require(!division.cases.empty(), "a division must have a case");
    check(division.dividend);
    ++locals_;
    check(division.cases);
    --locals_;
  }

  void check(Impossible /*unused*/) {}

  void check(const Rule& rule) {
    within([&] { return describe(*symbol_, rule); }, [&] { check_rule(rule); });
  }

  void check_rule(const Rule& rule) {
    check(rule.where);
    check(rule.atoms);
    atoms_ = rule.atoms.size();
    clauses_ = symbol_->contract.premises.size();
    for (std::size_t j = 0; j < rule.steps.size(); ++j) {
      within([&] { return describe(rule, j); }, [&] { check(rule.steps[j]); });
      clauses_ += yields(*refutation_, rule.steps[j]);
    }
    require(rule.results.size() == symbol_->contract.conclusions.size(),
            "there must be one result for each conclusion");
    check(rule.results);
  }

  void check(const Equation& equation) const {
    check(equation.variable);
    check(equation.value);
  }

  void check(ClauseId id) const {
    require(number(id) < clauses_,
            [&] { return "clause " + std::to_string(number(id)) + " is not derived yet"; });
  }

  void check(Lit lit) const {
    require(lit.atom() < atoms_,
            [&] { return "the rule has no atom " + std::to_string(lit.atom()); });
  }

  void check(const Instance& instance) {
    require(number(instance.axiom) < schema_->axioms.size(),
            [&] { return "the schema has no axiom " + std::to_string(number(instance.axiom)); });
    require(instance.arguments.size() == (*schema_)[instance.axiom].arity,
            "the axiom has the wrong number of arguments");
    check(instance.arguments);
  }

  void check(const Chain& chain) const {
    check(chain.first);
    for (const Link& link : chain.links) {
      check(link.pivot);
      check(link.clause);
    }
  }

  void check(const Call& call) {
    require(number(call.callee) < refutation_->symbols.size(),
            [&] { return "there is no symbol " + std::to_string(number(call.callee)); });
    const DeltaSymbol& callee = refutation_->symbols[number(call.callee)];
    require(call.arguments.size() == callee.arity, "the call has the wrong number of arguments");
    require(call.given.size() == callee.contract.premises.size(),
            "one clause must be given for each premise");
    check(call.arguments);
    check(call.given);
  }

  void check(const Split& split) const { check(split.literal); }
  void check(const Farkas& lemma) { check(lemma.rows); }

  void check(const Row& row) {
    check(row.hypothesis);
    const Meaning& meaning = (*schema_)[row.hypothesis.atom.symbol].meaning;
    require(
        std::holds_alternative<Inequality>(meaning) || std::holds_alternative<Comparison>(meaning),
        "a hypothesis is not an inequality");
    require(row.coefficient > 0, "a coefficient is not positive");
    require(row.divisor >= 0, "a divisor is negative");
  }

  void check(const Congruence& lemma) {
    check_equality(lemma.conclusion);
    for (const std::vector<Atom>& path : lemma.paths) {
      for (const Atom& link : path) {
        check_equality(link);
      }
    }
  }

  void check_equality(const Atom& atom) {
    check(atom);
    require(std::holds_alternative<Equality>((*schema_)[atom.symbol].meaning),
            "an atom is not an equality");
  }

  const Schema* schema_;
  const Refutation* refutation_;
  const DeltaSymbol* symbol_;
  // How many there are of each at the part that is being checked.
  std::size_t locals_;
  std::size_t depth_ = 0;
  std::size_t atoms_ = 0;
  std::size_t clauses_ = 0;
};

void check_entry(const DeltaSymbol& entry) {
  const auto& [guard, premises, conclusions] = entry.contract;
  require(entry.arity == 0, "the entry must have no arguments");
  require(guard.empty(), "the entry must have no guard");
  require(premises.empty(), "the entry must have no premises");
  require(conclusions.size() == 1 && conclusions[0].clause.empty(),
          "the entry must conclude the empty clause, and nothing else");
}

}  // namespace

void check_shape(const Schema& schema, const Refutation& refutation) {
  require(!refutation.symbols.empty(), "there is no entry symbol");
  within([&] { return describe(refutation, 0); }, [&] { check_entry(refutation.symbols[0]); });
  for (std::size_t j = 0; j < refutation.symbols.size(); ++j) {
    within([&] { return describe(refutation, j); },
           [&] { Shape(schema, refutation, refutation.symbols[j]).check_symbol(); });
  }
}

}  // namespace stabcert
