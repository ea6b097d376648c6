#include "prover/output/explain/claims.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "common/names.hpp"
#include "prover/core/origins.hpp"
#include "prover/output/explain/wording.hpp"

namespace stabcert::explanation {
namespace {

// Longer clauses, and more of them, are left as they are: nobody reads them one by one.
constexpr std::size_t max_merged_length = 8;
constexpr std::size_t max_merged_clauses = 2000;

// The term t of a literal that says t ≥ 0.
std::optional<Term> bounded_term(const Schema& schema, const Literal& literal) {
  const auto* bound = std::get_if<Inequality>(&schema[literal.atom.symbol].meaning);
  if (bound == nullptr || is_truth_of_bool(schema, bound->term) ||
      (literal.negative && !is_whole(schema, bound->term))) {
    return std::nullopt;
  }
  Term term{{}, literal.negative ? -1 : 0};
  add_multiple(term, literal.negative ? -1 : 1, instantiate(bound->term, literal.atom.indices));
  return term;
}

// t = 0, with the summands on the side where they are positive.
Literal is_zero(Schema& schema, const Term& term) {
  Term left;
  std::ranges::copy_if(term.summands, std::back_inserter(left.summands),
                       [](const Summand& summand) { return summand.coefficient > 0; });
  if (left.summands.empty()) {
    add_multiple(left, -1, {term.summands, {}});
    return equal(schema, left, {{}, term.offset}, "Real", true, {});
  }
  Term right = left;
  add_multiple(right, -1, term);
  return equal(schema, left, right, "Real", true, {});
}

Clause without(const Clause& clause, const Clause& other) {
  Clause rest;
  std::ranges::set_difference(clause, other, std::back_inserter(rest));
  return rest;
}

// C ∨ a ∨ b  and  C ∨ ¬a ∨ ¬b  are  C ∨ (a ⊕ b);   C ∨ t ≥ 0  and  C ∨ t ≤ 0  are  C ∨ t = 0.
std::optional<Clause> merge_pair(Schema& schema, const Clause& first, const Clause& second) {
  if (first.size() != second.size() || first.size() > max_merged_length) {
    return std::nullopt;
  }
  const Clause own = without(first, second);
  Clause common = without(first, own);
  if (own.size() == 2 && complements(own) == without(second, first)) {
    common.push_back(exclusive_or(schema, own[0], own[1], {}));
  } else if (own.size() == 1) {
    const std::optional<Term> term = bounded_term(schema, own[0]);
    std::optional<Term> sum = bounded_term(schema, without(second, first)[0]);
    if (!term || !sum || term->summands.empty()) {
      return std::nullopt;
    }
    add_multiple(*sum, 1, *term);
    if (*sum != Term{}) {
      return std::nullopt;
    }
    common.push_back(is_zero(schema, *term));
  } else if (!own.empty()) {
    return std::nullopt;
  }
  std::ranges::sort(common);
  return common;
}

// Symbols with premises that have the same cases are proved side by side, as the parts of one
// claim: they are the layers or the ranks of one tableau.
using CaseKey = std::pair<Guard, std::vector<std::pair<Linear, Linear>>>;
using ClaimKey = std::tuple<std::size_t, Guard, std::vector<CaseKey>>;

ClaimKey key_of(const DeltaSymbol& symbol, const std::vector<Pattern>& patterns) {
  std::vector<CaseKey> cases;
  for (const Pattern& pattern : patterns) {
    cases.emplace_back(pattern.conditions, pattern.equations);
    for (const auto& [variable, value] : pattern.substitution) {
      cases.back().second.emplace_back(variable, value);
    }
  }
  return {symbol.arity, symbol.contract.guard, std::move(cases)};
}

std::vector<const Call*> calls_in(const std::vector<Pattern>& patterns) {
  std::vector<const Call*> calls;
  for (const Pattern& pattern : patterns) {
    for (const Step& step : pattern.rule->steps) {
      if (const auto* call = std::get_if<Call>(&step)) {
        calls.push_back(call);
      }
    }
  }
  return calls;
}

}  // namespace

std::vector<Merged> merge_clauses(Schema& schema, const std::vector<Clause>& clauses) {
  std::vector<Merged> result;
  for (std::size_t j = 0; j < clauses.size(); ++j) {
    Merged next{clauses[j], {j}};
    std::ranges::sort(next.clause);
    next.clause.erase(std::ranges::unique(next.clause).begin(), next.clause.end());
    for (std::size_t other = 0; j < max_merged_clauses && other < result.size();) {
      if (std::optional<Clause> both = merge_pair(schema, result[other].clause, next.clause)) {
        next.clause = *std::move(both);
        std::ranges::copy(result[other].members, std::back_inserter(next.members));
        result.erase(result.begin() + static_cast<std::ptrdiff_t>(other));
        other = 0;
      } else {
        ++other;
      }
    }
    result.push_back(std::move(next));
  }
  return result;
}

Claims::Claims(Schema schema, const Refutation& refutation)
    : schema_(std::move(schema)), refutation_(&refutation), places_(refutation.symbols.size()) {
  find_asserted();
  std::vector<std::vector<Clause>> statements;
  for (const DeltaSymbol& each : refutation.symbols) {
    cases_.push_back(patterns(each));
    // A base comes before its step.
    std::ranges::stable_partition(cases_.back(), [&](const Pattern& pattern) {
      return std::ranges::none_of(calls_in({pattern}), [&](const Call* call) {
        return &symbol(call->callee) == &each || &each == &refutation.symbols[0];
      });
    });
    std::vector<Clause>& clauses = statements.emplace_back();
    for (const Conclusion& conclusion : each.contract.conclusions) {
      clauses.push_back(statement(each.contract, conclusion));
    }
    const auto evident = [&](const Clause& one) { return is_evident(each.contract.guard, one); };
    // A symbol that the extraction made for a node has a Greek name. Any other is the user's lemma.
    const bool is_node = each.name.starts_with("δ") || each.name.starts_with("ν");
    roles_.push_back(std::ranges::all_of(clauses, evident)                      ? Role::evident
                     : is_node && std::holds_alternative<Rule>(each.cases.node) ? Role::passage
                                                                                : Role::claim);
  }
  // A passage shares its caller's locals. One that is called otherwise is a claim after all.
  for (const std::vector<Pattern>& patterns : cases_) {
    for (const Call* call : calls_in(patterns)) {
      if (role(call->callee) == Role::passage &&
          call->arguments != locals(call->arguments.size())) {
        roles_[number(call->callee)] = Role::claim;
      }
    }
  }
  if (const std::vector<const Call*> calls = calls_in(cases_[0]);
      cases_[0].size() == 1 && calls.size() == 1 && calls[0]->arguments.empty() &&
      symbol(calls[0]->callee).contract.guard.empty() &&
      statements[number(calls[0]->callee)] == std::vector<Clause>{{}}) {
    goal_ = calls[0]->callee;
  }
  std::map<ClaimKey, std::size_t> shared;
  for (const DeltaId id : callees_first()) {
    if (id == goal_ || role(id) != Role::claim) {
      continue;
    }
    const DeltaSymbol& each = symbol(id);
    std::size_t place = claims_.size();
    if (each.arity > 0 && !each.contract.premises.empty()) {
      place = shared.try_emplace(key_of(each, cases(id)), place).first->second;
    }
    if (place == claims_.size()) {
      claims_.push_back({each.arity, each.contract.guard, {}});
    }
    places_[number(id)].resize(each.contract.conclusions.size());
    std::vector<Merged> formulas = merge_clauses(schema_, statements[number(id)]);
    std::ranges::sort(formulas, {}, [](const Merged& merged) {
      return std::pair<std::size_t, const Clause&>(merged.clause.size(), merged.clause);
    });
    for (Merged& merged : formulas) {
      for (const std::size_t conclusion : merged.members) {
        places_[number(id)][conclusion] = {place, claims_[place].parts.size()};
      }
      claims_[place].parts.push_back({id, std::move(merged)});
    }
  }
}

void Claims::find_asserted() {
  const std::vector<bool> cited = cited_axioms(schema_, *refutation_);
  for (Clause pending = cited[0] ? Clause{schema_.formula} : Clause{}; !pending.empty();) {
    const Literal literal = std::move(pending.back());
    pending.pop_back();
    if (asserted_.insert(literal).second && is_taken_apart(literal)) {
      const Symbol& name = schema_[literal.atom.symbol];
      const Clause inner = operands(name.meaning);
      for (std::size_t j = 0; j < inner.size(); ++j) {
        if (cited[number(name.definition[j])]) {
          pending.push_back(inner[j]);
        }
      }
    }
  }
}

bool Claims::is_taken_apart(const Literal& literal) const {
  return !literal.negative && asserted_.contains(literal) &&
         std::holds_alternative<Conjunction>(schema_[literal.atom.symbol].meaning);
}

// An open premise whose Δ-variable the conclusion lacks is no condition: that variable may be true.
Clause Claims::statement(const Contract& contract, const Conclusion& conclusion) {
  Clause clause;
  for (std::size_t j = 0; j < contract.premises.size(); ++j) {
    const Premise& premise = contract.premises[j];
    if (!premise.open || std::ranges::count(conclusion.variables, j) != 0) {
      clause.push_back(conjunction(schema_, complements(premise.clause), {}));
    }
  }
  clause.insert(clause.end(), conclusion.clause.begin(), conclusion.clause.end());
  std::erase_if(clause, [&](const Literal& literal) { return asserted_.contains(~literal); });
  return clause;
}

bool Claims::is_evident(const Guard& guard, const Clause& clause) const {
  for (std::size_t j = 0; clause.size() == 2 && j < 2; ++j) {
    const Atom& whole = clause[j].atom;
    const Literal& piece = clause[1 - j];
    const auto* iteration = std::get_if<Iteration>(&schema_[whole.symbol].meaning);
    if (iteration == nullptr || !clause[j].negative) {
      continue;
    }
    std::vector<Linear> candidates = piece.atom.indices;
    for (const Linear& condition : guard) {
      for (const Monomial& monomial : condition.monomials) {
        candidates.emplace_back(monomial.variable);
      }
    }
    for (const Linear& candidate : candidates) {
      std::vector<Linear> at = whole.indices;
      at.back() = candidate;
      const bool follows = piece == Literal{{whole.symbol, at}} ||
                           (piece == instantiate(iteration->body, at) &&
                            entails(guard, candidate - instantiate(iteration->low, at)));
      if (follows && entails(guard, whole.indices.back() - candidate)) {
        return true;
      }
    }
  }
  return false;
}

std::vector<DeltaId> Claims::callees_first() const {
  std::vector<DeltaId> order;
  std::vector<bool> entered(cases_.size());
  // The flag says that the symbol's callees are done.
  for (std::vector<std::pair<DeltaId, bool>> pending{{goal_, false}}; !pending.empty();) {
    const auto [id, done] = pending.back();
    pending.pop_back();
    if (done) {
      order.push_back(id);
    } else if (!entered[number(id)] && role(id) != Role::evident) {
      entered[number(id)] = true;
      pending.emplace_back(id, true);
      const std::vector<const Call*> calls = calls_in(cases(id));
      for (auto call = calls.rbegin(); call != calls.rend(); ++call) {
        pending.emplace_back((*call)->callee, false);
      }
    }
  }
  return order;
}

}  // namespace stabcert::explanation
