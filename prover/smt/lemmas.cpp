#include "prover/smt/lemmas.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/smt/constraint.hpp"
#include "prover/smt/stages.hpp"

namespace stabcert::smt {
namespace {

// A lemma is long from this many hypotheses on, and only so many long ones are stated whole.
constexpr std::size_t long_lemma = 6;
constexpr std::size_t max_long_lemmas = 64;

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

void Lemmas::watch(const Linear& term) {
  std::set<Variable> terms;
  vocabulary_.collect(term, terms);
  for (const Variable variable : terms) {
    if (terms_.insert(variable).second && vocabulary_.kind(variable) != Kind::element) {
      arithmetic_.add_number(variable);
    }
  }
}

Value Lemmas::value(const Linear& term) const {
  if (!vocabulary_.has_elements(term)) {
    return arithmetic_.value(term);
  }
  return {static_cast<Integer>(slot(classes_.representative(only_variable(term)))), 0};
}

void Lemmas::read(std::size_t variable, const Sides& sides) {
  const Atom atom = part_.atoms()[variable];
  watch(sides.left);
  watch(sides.right);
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
  classes_ = Equalities(true_edges);
  const bool found =
      transitivity(holds) || farkas(holds) || congruence() || state_facts() || split();
  read_new_atoms();
  return found;
}

// A chain of n choices has 2ⁿ paths. Lemmas that go in stages, through new atoms, share their
// parts.
bool Lemmas::takes_stages(std::size_t length) {
  return length >= long_lemma && ++long_lemmas_ > max_long_lemmas;
}

// s = t₁ ∧ ... ∧ tₘ = t → s = t
bool Lemmas::transitivity(const std::function<bool(Lit)>& holds) {
  const auto broken = std::ranges::find_if(edges_, [&](const Edge& edge) {
    return holds({edge.variable, true}) &&
           classes_.representative(edge.left) == classes_.representative(edge.right);
  });
  if (broken == edges_.end()) {
    return false;
  }
  std::vector<Atom> path = links(classes_.path(broken->left, broken->right));
  if (takes_stages(path.size())) {
    path = shorten(broken->left, path);
  }
  add(Congruence{part_.atoms()[broken->variable], false, {path}});
  return true;
}

// Derives start = t for each term t on the path in turn, and returns the two links that are left.
std::vector<Atom> Lemmas::shorten(const Linear& start, const std::vector<Atom>& path) {
  Atom so_far = path.front();
  for (const Atom& link : std::span(path).subspan(1, path.size() - 2)) {
    const Sides before = vocabulary_.sides(so_far).value();
    const Sides next = vocabulary_.sides(link).value();
    const Atom further =
        equality(start, next.left + next.right - (before.left + before.right - start));
    const bool forwards = vocabulary_.sides(further).value().left == start;
    add(Congruence{further, false, {{forwards ? so_far : link, forwards ? link : so_far}}});
    so_far = further;
  }
  return {so_far, path.back()};
}

bool Lemmas::farkas(const std::function<bool(Lit)>& holds) {
  const std::optional<Farkas> lemma = arithmetic_.conflict(holds, effort_);
  if (lemma && takes_stages(lemma->rows.size())) {
    for (const Farkas& stage : in_stages(*lemma, vocabulary_, effort_)) {
      add(stage);
    }
  } else if (lemma) {
    add(*lemma);
  }
  return lemma.has_value();
}

// s ≥ 0 ∨ s ≤ -1 needs no clause: the solver decides the new atom, and Farkas rounds its negation.
bool Lemmas::split() {
  const std::optional<Linear> sum = arithmetic_.split(effort_);
  if (sum) {
    effort_.spend(terms_.size() * terms_.size());
    splits_.push_back(part_.lit(name({*sum}, vocabulary_)).atom());
  }
  return sum.has_value();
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
bool Lemmas::congruence() {
  std::map<std::pair<Atom, std::vector<Value>>, Variable> table;
  for (const Variable term : terms_) {
    const Applied* application = vocabulary_.application(term);
    if (application == nullptr || application->arguments.empty()) {
      continue;
    }
    std::vector<Value> arguments;
    for (const Linear& argument : application->arguments) {
      arguments.push_back(value(argument));
    }
    const Variable first = table.try_emplace({application->head, arguments}, term).first->second;
    if (value(first) != value(term)) {
      equate(first, term);
      return true;
    }
  }
  return false;
}

// s₁ = t₁ ∧ ... ∧ sₘ = tₘ → f(s₁..sₘ) = f(t₁..tₘ)
void Lemmas::equate(Variable one, Variable other) {
  Congruence lemma{equality(one, other), true, {}};
  const Sides sides = vocabulary_.sides(lemma.conclusion).value();
  const auto& left = vocabulary_.application(only_variable(sides.left))->arguments;
  const auto& right = vocabulary_.application(only_variable(sides.right))->arguments;
  for (std::size_t j = 0; j < left.size(); ++j) {
    std::vector<Atom>& path = lemma.paths.emplace_back();
    if (vocabulary_.has_elements(left[j])) {
      path = links(classes_.path(only_variable(left[j]), only_variable(right[j])));
    } else if (left[j] != right[j]) {
      path = {equality(left[j], right[j])};
    }
  }
  add(lemma);
}

}  // namespace stabcert::smt
