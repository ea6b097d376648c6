#include "prover/smt/lemmas.hpp"

#include <algorithm>

#include "common/entailment.hpp"
#include "prover/base/text.hpp"
#include "prover/clausal/steps.hpp"
#include "prover/smt/constraint.hpp"
#include "prover/smt/stages.hpp"

namespace stabcert::smt {
namespace {

// A lemma is long from this many hypotheses on, and only so many long ones are stated whole.
constexpr std::size_t long_lemma = 6;
constexpr std::size_t max_long_lemmas = 64;

void add_lemma(Part& part, const auto& lemma) {
  part.add(clause_of(lemma), {lemma});
}

}  // namespace

Lemmas::Lemmas(Part& part, Vocabulary& vocabulary, Guard facts, Effort& effort)
    : part_(part),
      vocabulary_(vocabulary),
      effort_(effort),
      unstated_facts_(facts),
      instances_(vocabulary.schema(), part, vocabulary.where(),
                 [facts = std::move(facts)](const Linear& e) { return entails(facts, e); }),
      values_(vocabulary) {
  read_new_atoms();
}

void Lemmas::read_new_atoms() {
  instances_.define(effort_.budget());
  for (; read_ < part_.atoms().size(); ++read_) {
    effort_.spend(1);
    const std::optional<Sides> sides = vocabulary_.sides(part_.atoms()[read_]);
    if (!sides) {
      continue;
    }
    const Atom atom = part_.atoms()[read_];
    values_.add_atom(read_, atom, *sides);
    if (sides->equality) {
      equalities_.try_emplace(std::minmax(sides->left, sides->right), atom);
    }
    // Arithmetic sees a = b only through its definition, a ≤ b ∧ b ≤ a.
    if (sides->equality && !vocabulary_.has_elements(sides->left)) {
      instances_.need({atom, false});
      instances_.need({atom, true});
      instances_.define(effort_.budget());
    }
  }
}

Atom Lemmas::equality(const Linear& left, const Linear& right) {
  const auto known = equalities_.find(std::minmax(left, right));
  return known != equalities_.end() ? known->second : vocabulary_.name(left, "=", right).atom;
}

bool Lemmas::exclude(const std::function<bool(Lit)>& holds) {
  effort_.spend(values_.equalities() + values_.terms().size());
  const bool found =
      transitivity(holds) || farkas(holds) || congruence() || state_facts() || split();
  read_new_atoms();
  return found;
}

// n choices between a_i = b_i = a_{i+1} and a_i = c_i = a_{i+1} make 2ⁿ paths from a_0 to a_n, each
// with its own lemma. Lemmas that go in stages, through the new atoms a_0 = a_i, grow as n.
bool Lemmas::takes_stages(std::size_t length) {
  return length >= long_lemma && ++long_lemmas_ > max_long_lemmas;
}

bool Lemmas::transitivity(const std::function<bool(Lit)>& holds) {
  const std::vector<Edge> broken = values_.join(holds);
  if (broken.empty()) {
    return false;
  }
  Congruence lemma = values_.transitivity(broken[0]);
  if (takes_stages(lemma.paths[0].size())) {
    lemma.paths[0] = shorten(broken[0].left, lemma.paths[0]);
  }
  add_lemma(part_, lemma);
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
    add_lemma(part_,
              Congruence{further, false, {{forwards ? so_far : link, forwards ? link : so_far}}});
    so_far = further;
  }
  return {so_far, path.back()};
}

bool Lemmas::farkas(const std::function<bool(Lit)>& holds) {
  const std::optional<Farkas> lemma = values_.numbers().conflict(holds, effort_);
  if (lemma && takes_stages(lemma->rows.size())) {
    for (const Farkas& stage : in_stages(*lemma, vocabulary_, effort_)) {
      add_lemma(part_, stage);
    }
  } else if (lemma) {
    add_lemma(part_, *lemma);
  }
  return lemma.has_value();
}

// s ≥ 0 ∨ s ≤ -1 needs no clause: the solver decides the new atom, and Farkas rounds its negation.
bool Lemmas::split() {
  const std::optional<Linear> sum = values_.numbers().split(effort_);
  if (sum) {
    effort_.spend(values_.terms().size() * values_.terms().size());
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
  const auto value = [&](const Linear& term) { return values_.value(term); };
  std::map<std::pair<Atom, std::vector<Value>>, Variable> table;
  for (const Variable term : values_.terms()) {
    const Applied* application = vocabulary_.application(term);
    if (application == nullptr || application->arguments.empty()) {
      continue;
    }
    const std::vector<Value> arguments = mapped(application->arguments, value);
    const Variable first = table.try_emplace({application->head, arguments}, term).first->second;
    if (value(first) != value(term)) {
      add_lemma(part_, values_.congruence(equality(first, term),
                                          std::bind_front(&Lemmas::equality, this)));
      return true;
    }
  }
  return false;
}

}  // namespace stabcert::smt
