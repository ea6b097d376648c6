#include "prover/theory/lemmas.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/theory/constraint.hpp"

namespace stabcert::theory {
namespace {

Variable only_variable(const Linear& term) {
  return term.monomials[0].variable;
}

}  // namespace

Lemmas::Lemmas(Part& part, Vocabulary& vocabulary, Guard facts, Effort& effort)
    : part_(part),
      vocabulary_(vocabulary),
      effort_(effort),
      unstated_facts_(facts),
      instances_(vocabulary.schema(), part, vocabulary.where(),
                 [facts = std::move(facts)](const Linear& e) { return entails(facts, e); }),
      arithmetic_(vocabulary) {
  read_new_atoms();
}

void Lemmas::read_new_atoms() {
  instances_.define(effort_.budget());
  for (; read_ < part_.atoms().size(); ++read_) {
    effort_.spend(1);
    if (const std::optional<Sides> sides = vocabulary_.sides(part_.atoms()[read_])) {
      read(read_, *sides);
    }
  }
}

void Lemmas::read(std::size_t variable, const Sides& sides) {
  const Atom atom = part_.atoms()[variable];
  std::set<Variable> terms;
  vocabulary_.collect(sides.left, terms);
  vocabulary_.collect(sides.right, terms);
  for (const Variable term : terms) {
    if (terms_.insert(term).second && vocabulary_.kind(term) != Kind::element) {
      arithmetic_.add_number(term);
    }
  }
  if (!sides.equality) {
    arithmetic_.add_atom(variable, atom, sides.left);
    return;
  }
  equalities_.try_emplace(std::minmax(sides.left, sides.right), atom);
  if (vocabulary_.has_elements(sides.left)) {
    edges_.push_back({only_variable(sides.left), only_variable(sides.right), variable});
  } else {
    // Arithmetic sees an equality between numbers through its bounds.
    instances_.need({atom, false});
    instances_.need({atom, true});
    instances_.define(effort_.budget());
  }
}

void Lemmas::add(const Farkas& lemma) {
  Clause clause;
  for (const Row& row : lemma.rows) {
    clause.push_back(~row.hypothesis);
  }
  part_.add(clause, {lemma});
}

void Lemmas::add(const Congruence& lemma) {
  Clause clause{{lemma.conclusion}};
  for (const std::vector<Atom>& path : lemma.paths) {
    for (const Atom& link : path) {
      clause.push_back({link, true});
    }
  }
  part_.add(clause, {lemma});
}

std::vector<Atom> Lemmas::links(const std::vector<std::size_t>& path) const {
  std::vector<Atom> atoms;
  atoms.reserve(path.size());
  for (const std::size_t variable : path) {
    atoms.push_back(part_.atoms()[variable]);
  }
  return atoms;
}

Atom Lemmas::equality(const Linear& left, const Linear& right) {
  const auto known = equalities_.find(std::minmax(left, right));
  return known != equalities_.end() ? known->second : vocabulary_.name(left, "=", right).atom;
}

bool Lemmas::exclude(const std::function<bool(Lit)>& holds) {
  std::vector<Edge> true_edges = edges_;
  std::erase_if(true_edges, [&](const Edge& edge) { return !holds({edge.variable, false}); });
  effort_.spend(edges_.size() + terms_.size());
  const Equalities equalities(true_edges);
  if (transitivity(equalities, holds)) {
    return true;
  }
  if (const std::optional<Farkas> lemma = arithmetic_.conflict(holds, effort_)) {
    add(*lemma);
    return true;
  }
  if (!congruence(equalities) && !state_facts()) {
    const std::optional<Linear> sum = arithmetic_.split();
    if (!sum) {
      return false;
    }
    effort_.spend(terms_.size() * terms_.size());
    part_.lit(name({*sum}, vocabulary_));
  }
  read_new_atoms();
  return true;
}

// s = t₁ ∧ ... ∧ tₘ = t → s = t
bool Lemmas::transitivity(const Equalities& equalities, const std::function<bool(Lit)>& holds) {
  bool found = false;
  for (const auto& [left, right, variable] : edges_) {
    if (holds({variable, true}) &&
        equalities.representative(left) == equalities.representative(right)) {
      add(Congruence{part_.atoms()[variable], false, {links(equalities.path(left, right))}});
      found = true;
    }
  }
  return found;
}

// Few proofs need the range of k, so it is named only once nothing else is left.
bool Lemmas::state_facts() {
  const Guard facts = std::exchange(unstated_facts_, {});
  for (const Linear& fact : facts) {
    instances_.need(~name({fact}, vocabulary_));
  }
  return !facts.empty();
}

// Looks for two applications of one function that have equal arguments but different values. This
// is also where the two theories exchange equalities.
bool Lemmas::congruence(const Equalities& equalities) {
  const auto value = [&](const Linear& term) {
    if (!vocabulary_.has_elements(term)) {
      return arithmetic_.value(term);
    }
    return Value{static_cast<Integer>(slot(equalities.representative(only_variable(term)))), 0};
  };
  std::map<std::pair<Atom, std::vector<Value>>, Variable> table;
  for (const Variable term : terms_) {
    const Applied* application = vocabulary_.application(term);
    if (application == nullptr || application->arguments.empty()) {
      continue;
    }
    std::vector<Value> arguments;
    std::ranges::transform(application->arguments, std::back_inserter(arguments), value);
    const Variable first = table.try_emplace({application->head, arguments}, term).first->second;
    if (value(first) != value(term)) {
      equate(first, term, equalities);
      return true;
    }
  }
  return false;
}

// s₁ = t₁ ∧ ... ∧ sₘ = tₘ → f(s₁..sₘ) = f(t₁..tₘ)
void Lemmas::equate(Variable one, Variable other, const Equalities& equalities) {
  Congruence lemma{equality(one, other), true, {}};
  const Sides sides = vocabulary_.sides(lemma.conclusion).value();
  const auto& left = vocabulary_.application(only_variable(sides.left))->arguments;
  const auto& right = vocabulary_.application(only_variable(sides.right))->arguments;
  for (std::size_t j = 0; j < left.size(); ++j) {
    std::vector<Atom>& path = lemma.paths.emplace_back();
    if (vocabulary_.has_elements(left[j])) {
      path = links(equalities.path(only_variable(left[j]), only_variable(right[j])));
    } else if (left[j] != right[j]) {
      path = {equality(left[j], right[j])};
    }
  }
  add(lemma);
}

}  // namespace stabcert::theory
