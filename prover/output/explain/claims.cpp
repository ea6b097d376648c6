#include "prover/output/explain/claims.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "common/names.hpp"
#include "prover/base/walks.hpp"
#include "prover/output/notation.hpp"
#include "prover/output/terms.hpp"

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
  const Term term = instantiate(bound->term, literal.atom.indices);
  return literal.negative ? opposite(term) : term;
}

// t = 0, with the summands on the side where they are positive.
Literal is_zero(Schema& schema, const Term& term) {
  Term left = positive_part(Term{term.summands, {}});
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

// A γ refutes its premises, which are a disjunction of layers in clausal form: for the layers p and
// q ∧ r, they are p ∨ q and p ∨ r. This multiplies their negation out, to ¬p ∧ (¬q ∨ ¬r), which
// says that no layer holds. Nothing if that is no shorter.
std::optional<Literal> denial(Schema& schema, const std::vector<Premise>& premises) {
  constexpr std::size_t max_clauses = 64;
  std::size_t room = 0;
  std::vector<std::set<Literal>> clauses{{}};
  for (const Premise& premise : premises) {
    room += premise.clause.size();
    std::vector<std::set<Literal>> products;
    for (const std::set<Literal>& clause : clauses) {
      for (const Literal& literal : premise.clause) {
        if (!clause.contains(literal)) {
          products.emplace_back(clause).insert(~literal);
        }
      }
    }
    std::ranges::stable_sort(products, {}, [](const auto& product) { return product.size(); });
    clauses.clear();
    for (const std::set<Literal>& product : products) {
      const auto subsumes = [&](const auto& kept) { return std::ranges::includes(product, kept); };
      if (std::ranges::none_of(clauses, subsumes)) {
        clauses.push_back(product);
      }
      if (clauses.size() > max_clauses) {
        return std::nullopt;
      }
    }
  }
  std::vector<Clause> list;
  std::size_t size = 0;
  for (const std::set<Literal>& clause : clauses) {
    list.emplace_back(clause.begin(), clause.end());
    size += clause.size();
  }
  if (size >= room) {
    return std::nullopt;
  }
  Clause conjuncts;
  for (const Merged& merged : merge_clauses(schema, list)) {
    conjuncts.push_back(~conjunction(schema, complements(merged.clause), {}));
  }
  return conjunction(schema, conjuncts, {});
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

Claims::Claims(const Schema& schema, const Refutation& refutation)
    : schema_(schema),
      refutation_(&refutation),
      origins_(schema),
      places_(refutation.symbols.size()) {
  find_asserted();
  for (const DeltaSymbol& each : refutation.symbols) {
    // A base comes before its step. In the entry, so does an instance that is refuted directly.
    std::ranges::stable_partition(cases_.emplace_back(patterns(each)), [&](const Pattern& pattern) {
      return std::ranges::none_of(steps_in<Call>(*pattern.rule), [&](const Call* call) {
        return &symbol(call->callee) == &each || &each == &refutation.symbols[0];
      });
    });
    claimed_.push_back(mapped(each.contract.conclusions, [&](const Conclusion& conclusion) {
      return as_clause(each.contract, conclusion);
    }));
  }
  assign_roles();
  // An entry that only calls one symbol for the empty clause adds nothing to tell.
  if (const std::vector<const Call*> calls = steps_in<Call>(refutation.symbols[0]);
      cases_[0].size() == 1 && calls.size() == 1 && calls[0]->arguments.empty() &&
      symbol(calls[0]->callee).contract.guard.empty() &&
      claimed_[number(calls[0]->callee)] == std::vector<Clause>{{}}) {
    goal_ = calls[0]->callee;
  }
  gather_claims();
}

void Claims::assign_roles() {
  for (const DeltaSymbol& each : refutation_->symbols) {
    const auto evident = [&](const Clause& one) { return is_evident(each.contract.guard, one); };
    // The extractions call the symbol of a node δ or ν. Any other is a lemma, and worth stating.
    const bool is_node = each.name.starts_with("δ") || each.name.starts_with("ν");
    roles_.push_back(std::ranges::all_of(claimed_[roles_.size()], evident)      ? Role::evident
                     : is_node && std::holds_alternative<Rule>(each.cases.node) ? Role::passage
                                                                                : Role::claim);
  }
  for (const DeltaId id : callees_first()) {
    demote_bookkeeping(id);
  }
  // The reasons of a passage are told as its caller's, which works only if k is the same in both.
  // One that is called at other arguments, such as k-1, is a claim after all.
  for (const DeltaSymbol& each : refutation_->symbols) {
    for (const Call* call : steps_in<Call>(each)) {
      if (role(call->callee) == Role::passage &&
          call->arguments != locals(call->arguments.size())) {
        roles_[number(call->callee)] = Role::claim;
      }
    }
  }
}

// The checker needs lemmas that a person does not. "m = k ∧ p_m → p_k" cites no assertion, and gets
// the role `evident`. "k ≤ n → p_k" cites one, the text's ⋀ p_i, and gets `restatement`.
void Claims::demote_bookkeeping(DeltaId id) {
  constexpr std::size_t max_evident_literals = 3;
  const Contract& contract = symbol(id).contract;
  const std::vector<Clause>& claimed = claimed_[number(id)];
  const auto is_told = [this](const Call* call) { return role(call->callee) != Role::evident; };
  if (!contract.premises.empty() || claimed.size() != 1 || claimed[0].empty() ||
      claimed[0].size() != contract.conclusions[0].clause.size() ||
      std::ranges::any_of(steps_in<Call>(symbol(id)), is_told)) {
    return;
  }
  std::set<AxiomId> assertions;
  for (const Instance* instance : steps_in<Instance>(symbol(id))) {
    if (number(instance->axiom) < schema_.assertions) {
      assertions.insert(instance->axiom);
    } else if (!schema_[schema_[instance->axiom].clause[0].atom.symbol].spelling.empty()) {
      return;  // the rule of a defined symbol is worth telling
    }
  }
  const bool has_guard = std::ranges::any_of(claimed[0], [this](const Literal& literal) {
    return means<Comparison>(schema_[literal.atom.symbol]);
  });
  if (assertions.empty() && symbol(id).arity > 0 && claimed[0].size() <= max_evident_literals) {
    roles_[number(id)] = Role::evident;
  } else if (assertions.size() == 1 && !assertions.contains(AxiomId{}) && has_guard) {
    roles_[number(id)] = Role::restatement;
    restated_[id] = *assertions.begin();
  }
}

void Claims::gather_claims() {
  std::map<ClaimKey, std::size_t> shared;
  std::vector<std::vector<DeltaId>> members;
  for (const DeltaId id : callees_first()) {
    const DeltaSymbol& each = symbol(id);
    if (id == DeltaId{} || id == goal_ || role(id) != Role::claim) {
      continue;
    }
    std::size_t place = members.size();
    if (each.arity > 0 && !each.contract.premises.empty()) {
      place = shared.try_emplace(key_of(each, cases(id)), place).first->second;
    }
    members.resize(std::max(members.size(), place + 1));
    members[place].push_back(id);
  }
  for (const std::vector<DeltaId>& ids : members) {
    Claim claim{ids[0], symbol(ids[0]).arity, symbol(ids[0]).contract.guard, {}};
    std::vector<Clause> clauses;
    std::vector<std::pair<DeltaId, std::size_t>> conclusions;
    for (const DeltaId id : ids) {
      for (const Clause& clause : claimed_[number(id)]) {
        clauses.push_back(clause);
        conclusions.emplace_back(id, places_[number(id)].size());
        places_[number(id)].emplace_back();
      }
    }
    std::vector<Merged> formulas = merge_clauses(schema_, clauses);
    std::ranges::sort(formulas, [](const Merged& a, const Merged& b) {
      return a.clause.size() != b.clause.size() ? a.clause.size() < b.clause.size()
                                                : a.clause < b.clause;
    });
    for (Merged& merged : formulas) {
      ClaimPart& part = claim.parts.emplace_back(ClaimPart{std::move(merged.clause), {}});
      for (const std::size_t j : merged.members) {
        const auto [id, conclusion] = part.conclusions.emplace_back(conclusions[j]);
        places_[number(id)][conclusion] = {claims_.size(), claim.parts.size() - 1};
      }
    }
    claims_.push_back(std::move(claim));
  }
}

// They are the iterations that an axiom asserts and a conclusion denies, and whatever the proof
// takes out of the whole formula.
void Claims::find_asserted() {
  const std::vector<bool> cited = cited_axioms(schema_, *refutation_);
  std::set<Literal> conditions;
  for (const DeltaSymbol& each : refutation_->symbols) {
    for (const Conclusion& conclusion : each.contract.conclusions) {
      for (const Literal& literal : conclusion.clause) {
        conditions.insert(~literal);
      }
    }
  }
  for (std::size_t j = 1; j < schema_.assertions; ++j) {
    const auto& [arity, guard, clause] = schema_.axioms[j];
    if (cited[j] && arity == 0 && guard.empty() && clause.size() == 1 &&
        conditions.contains(clause[0]) && means<Iteration>(schema_[clause[0].atom.symbol])) {
      asserted_.insert(clause[0]);
    }
  }
  asserted_.merge(cited_conjuncts(schema_, cited));
}

bool Claims::is_taken_apart(const Literal& literal) const {
  return !literal.negative && asserted_.contains(literal) &&
         means<Conjunction>(schema_[literal.atom.symbol]);
}

// The conclusion as one clause, with the negation of each premise that it depends on: p ∨ X ⊢ q ∨ X
// gives ¬p ∨ q. If the conclusion lacks X, that premise says nothing, since X may be true.
Clause Claims::as_clause(const Contract& contract, const Conclusion& conclusion) {
  const auto is_special = [this](const Premise& premise) {
    return premise.open || (premise.clause.size() == 1 && asserted_.contains(premise.clause[0]));
  };
  if (conclusion.clause.empty() && std::ranges::none_of(contract.premises, is_special)) {
    if (const std::optional<Literal> layers = denial(schema_, contract.premises)) {
      return {*layers};
    }
  }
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

// Whether the clause says only that ⋀_{i=1..k} p_i implies one of its p_i, or a shorter such ⋀.
bool Claims::is_evident(const Guard& guard, const Clause& clause) const {
  for (std::size_t j = 0; clause.size() == 2 && j < 2; ++j) {
    const Literal whole = ~clause[j];
    const Literal& piece = clause[1 - j];
    if (whole.negative || !is_iteration(schema_, whole)) {
      continue;
    }
    std::vector<Linear> candidates = piece.atom.indices;
    for (const Linear& condition : guard) {
      for (const Monomial& monomial : condition.monomials) {
        candidates.emplace_back(monomial.variable);
      }
    }
    for (const Linear& candidate : candidates) {
      const bool follows = piece == ending_at(whole, candidate) ||
                           (piece == body_of(schema_, whole, candidate) &&
                            entails(guard, candidate - low_of(schema_, whole)));
      if (follows && entails(guard, whole.atom.indices.back() - candidate)) {
        return true;
      }
    }
  }
  return false;
}

std::vector<DeltaId> Claims::callees_first() const {
  std::vector<DeltaId> order;
  std::set<DeltaId> done;
  const auto callees = [this](DeltaId id) {
    std::vector<DeltaId> found;
    for (const Pattern& pattern : cases(id)) {
      std::ranges::transform(steps_in<Call>(*pattern.rule), std::back_inserter(found),
                             &Call::callee);
    }
    std::erase_if(found, [this](DeltaId each) { return role(each) == Role::evident; });
    std::ranges::reverse(found);  // so that the first call is visited first
    return found;
  };
  if (role(goal_) != Role::evident) {
    in_postorder(goal_, done, callees, [&](DeltaId id) { order.push_back(id); });
  }
  return order;
}

}  // namespace stabcert::explanation
