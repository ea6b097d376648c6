#include "prover/output/explain/reasons.hpp"

#include <algorithm>
#include <utility>

#include "prover/clausal/steps.hpp"
#include "prover/output/notation.hpp"

namespace stabcert::explanation {
namespace {

// Walks back from results to the steps that have no parent, through the rules of passages.
class ReasonWalk {
 public:
  ReasonWalk(Claims& claims, const Pattern& pattern, Reasons& reasons)
      : claims_(claims), schema_(claims.schema()), pattern_(pattern), reasons_(reasons) {
    for (const Literal& literal : claims.asserted()) {
      if (!claims.is_taken_apart(literal)) {
        asserted_.emplace(pattern.apply(literal), literal);
      }
    }
  }

  void run(DeltaId id, std::span<const std::size_t> results) {
    const Contract& contract = claims_.symbol(id).contract;
    for (const std::size_t result : results) {
      need_result(contract, *pattern_.rule, result);
      use(complements(pattern_.apply(contract.conclusions[result].clause)));
    }
    for (const Premise& premise : contract.premises) {
      use(pattern_.apply(premise.clause));
    }
    while (!pending_.empty()) {
      current_ = pending_.back();
      pending_.pop_back();
      std::visit([this](const auto& each) { this->take(each); }, *current_.step);
    }
  }

 private:
  struct Walked;

  // Where a clause of a rule comes from.
  struct Maker {
    Walked* in = nullptr;
    const Step* step = nullptr;  // none for a premise, or once the clause has been needed
    std::size_t position = 0;    // among the clauses of the step
  };

  struct Walked {
    const Rule* rule = nullptr;
    std::vector<Maker> makers;  // by clause
  };

  void need_result(const Contract& contract, const Rule& rule, std::size_t result) {
    Walked& walked = rules_[&rule];
    if (std::exchange(walked.rule, &rule) == nullptr) {
      walked.makers.resize(contract.premises.size());
      for (const Step& step : rule.steps) {
        for (std::size_t j = 0; j < yields(claims_.refutation(), step); ++j) {
          walked.makers.push_back({&walked, &step, j});
        }
      }
    }
    need(walked, rule.results[result]);
  }

  void need(Walked& walked, ClauseId clause) {
    if (Maker& maker = walked.makers[number(clause)]; maker.step != nullptr) {
      pending_.push_back(std::exchange(maker, {}));
    }
  }

  // A clause of an axiom or a callee at these arguments, in the terms of the case that is told.
  [[nodiscard]] Clause here(const Clause& clause, std::span<const Linear> arguments) const {
    return pattern_.apply(clause_with(clause, arguments));
  }

  // The claims do not repeat what the text asserts, so a clause that has the negation of such a
  // formula brings that formula with it. The clause is in the terms of the case.
  void use(const Clause& clause) {
    const Origins& origins = claims_.origins();
    for (std::size_t j = 0; !asserted_.empty() && j < clause.size(); ++j) {
      if (const auto found = asserted_.find(~clause[j]); found != asserted_.end()) {
        const std::optional<std::size_t> part = origins.part(found->second);
        const Place place =
            part ? origins.parts()[*part].place : schema_[clause[j].atom.symbol].place;
        reasons_.facts.insert({Fact::Kind::assertion, place.line, part, {}, {found->first}});
      }
    }
  }

  // A claim "A_k → p_k" keeps its condition. Where it is used at n and the text asserts A_n, that
  // assertion is a reason too.
  void use_conditions(const Contract& contract, std::span<const Linear> arguments) {
    Clause conditions = complements(contract.conclusions[current_.position].clause);
    for (const Premise& premise : contract.premises) {
      if (premise.clause.size() == 1) {
        conditions.push_back(premise.clause[0]);
      } else {
        use(complements(here(premise.clause, arguments)));
      }
    }
    std::erase_if(conditions,
                  [this](const Literal& each) { return claims_.asserted().contains(each); });
    use(complements(here(conditions, arguments)));
  }

  void take(const Chain& chain) {
    need(*current_.in, chain.first);
    for (const Link& link : chain.links) {
      need(*current_.in, link.clause);
    }
  }

  void take(const Split& split) {
    const Atom& atom = current_.in->rule->atoms[split.literal.atom()];
    use(pattern_.apply(Clause{{atom, false}, {atom, true}}));
  }

  template <typename Lemma>
  void take(const Lemma& lemma) {
    (std::is_same_v<Lemma, Farkas> ? reasons_.arithmetic : reasons_.equality) = true;
    use(*reasons_.lemmas.insert(pattern_.apply(clause_of(lemma))).first);
  }

  void take(const Call& call) {
    const DeltaSymbol& callee = claims_.symbol(call.callee);
    for (const ClauseId given : call.given) {
      need(*current_.in, given);
    }
    const Clause& conclusion = callee.contract.conclusions[current_.position].clause;
    const Role role = claims_.role(call.callee);
    if (role == Role::passage) {
      need_result(callee.contract, std::get<Rule>(callee.cases.node), current_.position);
    } else if (role == Role::restatement) {
      const AxiomId axiom = claims_.restated(call.callee);
      Fact fact = fact_of(claims_, axiom, locals(schema_[axiom].arity));
      fact.clause = here(conclusion, call.arguments);
      use(fact.clause);
      reasons_.facts.insert(std::move(fact));
    } else if (role == Role::evident) {
      reasons_.arithmetic |= std::ranges::any_of(conclusion, [this](const Literal& each) {
        return is_theory_atom(schema_[each.atom.symbol]);
      });
      use(here(conclusion, call.arguments));
      for (const Premise& premise : callee.contract.premises) {
        use(complements(here(premise.clause, call.arguments)));
      }
    } else if (call.callee != DeltaId{} && call.callee != claims_.goal()) {
      // The entry and the goal are no claims. Only a case that cannot arise calls them.
      use_conditions(callee.contract, call.arguments);
      reasons_.appeals.insert(
          {claims_.part_of(call.callee, current_.position), pattern_.apply(call.arguments)});
    }
  }

  void take(const Instance& instance) {
    const Axiom& axiom = schema_[instance.axiom];
    const Clause clause = here(axiom.clause, instance.arguments);
    if (instance.axiom == AxiomId{}) {
      use({~clause[0]});
    } else if (number(instance.axiom) < schema_.assertions) {
      Fact fact = fact_of(claims_, instance.axiom, instance.arguments);
      fact.clause = pattern_.apply(fact.clause);
      use(clause);
      reasons_.facts.insert(std::move(fact));
    } else if (!claims_.is_taken_apart(~axiom.clause[0])) {
      take_definition(instance, clause);
    }
  }

  // Only the rules of a defined symbol need telling: the other definitions are the meaning of the
  // connectives.
  void take_definition(const Instance& instance, const Clause& clause) {
    const Symbol& symbol = schema_[clause[0].atom.symbol];
    use(clause);
    if (means<Iteration>(symbol) && clause.size() == 1) {
      reasons_.empty_range = true;
    } else if (is_built_in(symbol)) {
      reasons_.arithmetic = true;
    } else if (is_theory_atom(symbol)) {
      take_laws(instance);
    } else if (const auto* recursion = std::get_if<Recursion>(&symbol.meaning)) {
      const bool is_base = schema_[instance.axiom].guard[0] == local(0);
      const Clause body = here({is_base ? recursion->base : recursion->step}, instance.arguments);
      reasons_.facts.insert({.kind = Fact::Kind::rule, .clause = {{clause[0].atom}, body[0]}});
    }
  }

  // The law of a quotient is arithmetic. A term with many cases keeps its name, and its law is what
  // says what that means.
  void take_laws(const Instance& instance) {
    const Clause& clause = schema_[instance.axiom].clause;
    for (const auto& [id, named] : schema_.named_terms) {
      if (named.law.atom.symbol != clause.back().atom.symbol) {
        continue;
      }
      reasons_.arithmetic = true;
      if (named.value.cases.size() > 1) {
        const Clause law = here({clause.back()}, instance.arguments);
        reasons_.facts.insert({Fact::Kind::law, schema_[id].place.line, {}, {}, law});
      }
    }
  }

  Claims& claims_;
  const Schema& schema_;
  const Pattern& pattern_;
  Reasons& reasons_;
  std::map<Literal, Literal> asserted_;  // as the pattern has each, and as the text has it
  std::map<const Rule*, Walked> rules_;
  std::vector<Maker> pending_;
  Maker current_;
};

}  // namespace

Fact fact_of(Claims& claims, AxiomId axiom, std::span<const Linear> arguments) {
  const Schema& schema = claims.schema();
  Fact fact{.clause = schema[axiom].clause, .is_iterated = !arguments.empty()};
  if (const Statement* statement = claims.origins().statement(axiom)) {
    fact.line = statement->line;
    fact.part = statement->part;
    fact.call = statement->call;
    if (fact.clause.empty() || means<Xor>(schema[statement->literal.atom.symbol])) {
      fact.clause = {statement->literal};
    }
  }
  fact.clause = clause_with(fact.clause, arguments);
  return fact;
}

void add_reasons(Claims& claims, DeltaId id, const Pattern& pattern,
                 std::span<const std::size_t> results, Reasons& reasons) {
  ReasonWalk(claims, pattern, reasons).run(id, results);
}

}  // namespace stabcert::explanation
