#include "prover/output/explain/reasons.hpp"

#include <algorithm>

#include "prover/output/explain/wording.hpp"
#include "prover/output/theory_lemma.hpp"

namespace stabcert::explanation {
namespace {

// Walks back from results to the steps that have no parent, through the rules of passages.
class ReasonWalk {
 public:
  ReasonWalk(Claims& claims, const Origins& origins, const Pattern& pattern, Reasons& reasons)
      : claims_(claims),
        schema_(claims.schema()),
        origins_(origins),
        pattern_(pattern),
        reasons_(reasons) {
    for (const Literal& literal : claims.asserted()) {
      if (!claims.is_taken_apart(literal)) {
        asserted_.emplace(pattern.apply(literal), literal);
      }
    }
  }

  void run(DeltaId id, std::span<const std::size_t> results) {
    const Contract& contract = claims_.symbol(id).contract;
    for (const std::size_t result : results) {
      need(id, *pattern_.rule, pattern_.rule->results[result]);
      for (const Literal& literal : contract.conclusions[result].clause) {
        use_if_asserted(literal);
      }
    }
    for (const Premise& premise : contract.premises) {
      for (const Literal& literal : premise.clause) {
        use_if_asserted(~literal);
      }
    }
    while (!pending_.empty()) {
      const auto [walked, clause] = pending_.back();
      pending_.pop_back();
      current_ = walked;
      const auto [step, position] = walked->sources[number(clause)];
      if (step != nullptr) {
        position_ = position;
        std::visit([this](const auto& each) { this->take(each); }, *step);
      }
    }
  }

 private:
  struct Walked {
    DeltaId id{};
    const Rule* rule = nullptr;
    // For each clause its step, which a premise lacks, and which of the step's clauses it is.
    std::vector<std::pair<const Step*, std::size_t>> sources;
    std::vector<bool> needed;
  };

  void need(DeltaId id, const Rule& rule, ClauseId clause) {
    const auto [entry, is_new] = rules_.try_emplace(&rule, Walked{id, &rule, {}, {}});
    Walked& walked = entry->second;
    if (is_new) {
      walked.sources.resize(claims_.symbol(id).contract.premises.size());
      for (const Step& step : rule.steps) {
        const auto* call = std::get_if<Call>(&step);
        const std::size_t count =
            call == nullptr ? 1 : claims_.symbol(call->callee).contract.conclusions.size();
        for (std::size_t j = 0; j < count; ++j) {
          walked.sources.emplace_back(&step, j);
        }
      }
      walked.needed.resize(walked.sources.size());
    }
    need(walked, clause);
  }

  void need(Walked& walked, ClauseId clause) {
    if (!walked.needed[number(clause)]) {
      walked.needed[number(clause)] = true;
      pending_.emplace_back(&walked, clause);
    }
  }

  // A clause of an axiom or a callee at these arguments, in the terms of the case that is told.
  [[nodiscard]] Clause here(const Clause& clause, std::span<const Linear> arguments) const {
    return mapped(clause, [&](const Literal& literal) {
      return pattern_.apply(arguments.empty() ? literal : instantiate(literal, arguments));
    });
  }

  void use_if_asserted(const Literal& literal) {
    if (const auto found = asserted_.find(pattern_.apply(literal)); found != asserted_.end()) {
      const std::optional<std::size_t> part = origins_.part(found->second);
      const Place place = part ? origins_.parts()[*part].place : schema_[literal.atom.symbol].place;
      reasons_.facts.insert({Fact::Kind::assertion, place.line, part, {}, {found->first}});
    }
  }

  // The claims do not repeat what the text asserts, so a clause that has the negation of such a
  // formula brings that formula with it.
  void use(const Clause& clause) {
    for (std::size_t j = 0; !asserted_.empty() && j < clause.size(); ++j) {
      use_if_asserted(~clause[j]);
    }
  }

  // Those of a callee's conditions that its claim keeps, but that are asserted at these arguments.
  void use_conditions(const Contract& contract, std::span<const Linear> arguments) {
    Clause conditions = complements(contract.conclusions[position_].clause);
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
    need(*current_, chain.first);
    for (const Link& link : chain.links) {
      need(*current_, link.clause);
    }
  }

  void take(const Split& split) {
    const Atom& atom = current_->rule->atoms[split.literal.atom()];
    use({{atom, false}, {atom, true}});
  }

  void take(const Farkas& lemma) {
    reasons_.arithmetic = true;
    use(*reasons_.lemmas.insert(here(clause_of(lemma), {})).first);
  }

  void take(const Congruence& lemma) {
    reasons_.equality = true;
    use(*reasons_.lemmas.insert(here(clause_of(lemma), {})).first);
  }

  void take(const Call& call) {
    const DeltaSymbol& callee = claims_.symbol(call.callee);
    for (const ClauseId given : call.given) {
      need(*current_, given);
    }
    if (claims_.role(call.callee) == Role::passage) {
      const Rule& rule = std::get<Rule>(callee.cases.node);
      need(call.callee, rule, rule.results[position_]);
    } else if (const std::optional<AxiomId> axiom = claims_.restated(call.callee)) {
      Fact fact = fact_of(schema_, origins_, *axiom, locals(schema_[*axiom].arity));
      fact.clause = here(callee.contract.conclusions[position_].clause, call.arguments);
      use(fact.clause);
      reasons_.facts.insert(std::move(fact));
    } else if (claims_.role(call.callee) == Role::evident) {
      const Clause& clause = callee.contract.conclusions[position_].clause;
      reasons_.arithmetic =
          reasons_.arithmetic || std::ranges::any_of(clause, [this](const Literal& each) {
            return is_theory_atom(schema_[each.atom.symbol]);
          });
      use(here(clause, call.arguments));
      for (const Premise& premise : callee.contract.premises) {
        for (const Literal& literal : here(premise.clause, call.arguments)) {
          use_if_asserted(literal);
        }
      }
    } else if (call.callee != DeltaId{} && call.callee != claims_.goal()) {
      // Only a rule for a case that cannot arise can call one of those two.
      use_conditions(callee.contract, call.arguments);
      reasons_.appeals.insert(
          {claims_.part_of(call.callee, position_), pattern_.apply(call.arguments)});
    }
  }

  void take(const Instance& instance) {
    const Axiom& axiom = schema_[instance.axiom];
    const Clause clause = here(axiom.clause, instance.arguments);
    if (instance.axiom == AxiomId{}) {
      use_if_asserted(clause[0]);
    } else if (number(instance.axiom) < schema_.assertions) {
      Fact fact = fact_of(schema_, origins_, instance.axiom, instance.arguments);
      fact.clause = here(fact.clause, {});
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
      const Atom& defined = clause[0].atom;
      reasons_.facts.insert(
          {Fact::Kind::rule,
           0,
           {},
           {},
           {{defined},
            here({is_base ? recursion->base : recursion->step}, instance.arguments)[0]}});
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
        reasons_.facts.insert({Fact::Kind::law,
                               schema_[id].place.line,
                               {},
                               {},
                               here({clause.back()}, instance.arguments)});
      }
    }
  }

  Claims& claims_;
  const Schema& schema_;
  const Origins& origins_;
  const Pattern& pattern_;
  Reasons& reasons_;
  std::map<Literal, Literal> asserted_;  // as the pattern has each, and as the text has it
  std::map<const Rule*, Walked> rules_;
  std::vector<std::pair<Walked*, ClauseId>> pending_;
  Walked* current_ = nullptr;
  std::size_t position_ = 0;  // of the current clause among those of its step
};

}  // namespace

Fact fact_of(const Schema& schema, const Origins& origins, AxiomId axiom,
             std::span<const Linear> arguments) {
  Fact fact{.clause = schema[axiom].clause, .is_iterated = !arguments.empty()};
  if (const Statement* statement = origins.statement(axiom)) {
    fact.line = statement->line;
    fact.part = statement->part;
    fact.call = statement->call;
    if (fact.clause.empty() || means<Xor>(schema[statement->literal.atom.symbol])) {
      fact.clause = {statement->literal};
    }
  }
  for (Literal& literal : fact.clause) {
    literal = instantiate(literal, arguments);
  }
  return fact;
}

void add_reasons(Claims& claims, const Origins& origins, DeltaId id, const Pattern& pattern,
                 std::span<const std::size_t> results, Reasons& reasons) {
  ReasonWalk(claims, origins, pattern, reasons).run(id, results);
}

}  // namespace stabcert::explanation
