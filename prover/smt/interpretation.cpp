#include "prover/smt/interpretation.hpp"

#include "prover/base/text.hpp"

namespace stabcert::smt {
namespace {

Variable only_variable(const Linear& term) {
  return term.monomials[0].variable;
}

}  // namespace

void Interpretation::watch(const Linear& term) {
  std::set<Variable> terms;
  vocabulary_.collect(term, terms);
  for (const Variable variable : terms) {
    if (terms_.insert(variable).second && vocabulary_.kind(variable) != Kind::element) {
      numbers_.add_number(variable);
    }
  }
}

void Interpretation::add_atom(std::size_t variable, const Atom& atom, const Sides& sides) {
  watch(sides.left);
  watch(sides.right);
  if (!sides.equality) {
    numbers_.add_atom(variable, atom, sides.left);
  } else if (vocabulary_.has_elements(sides.left)) {
    edges_.push_back({only_variable(sides.left), only_variable(sides.right), variable});
    atoms_.emplace(variable, atom);
  }
}

std::vector<Edge> Interpretation::join(const std::function<bool(Lit)>& holds) {
  std::vector<Edge> edges = edges_;
  std::erase_if(edges, [&](const Edge& edge) { return !holds({edge.variable, false}); });
  classes_ = Equalities(edges);
  edges = edges_;
  std::erase_if(edges, [&](const Edge& edge) {
    return !holds({edge.variable, true}) ||
           classes_.representative(edge.left) != classes_.representative(edge.right);
  });
  return edges;
}

Value Interpretation::value(const Linear& term) const {
  if (!vocabulary_.has_elements(term)) {
    return numbers_.value(term);
  }
  return {static_cast<Integer>(slot(classes_.representative(only_variable(term)))), 0};
}

std::vector<Atom> Interpretation::path(Variable from, Variable to) const {
  return mapped(classes_.path(from, to), [&](std::size_t variable) { return atoms_.at(variable); });
}

Congruence Interpretation::transitivity(const Edge& broken) const {
  return {atoms_.at(broken.variable), false, {path(broken.left, broken.right)}};
}

Congruence Interpretation::congruence(Atom conclusion, const NameEquality& equality) const {
  const Sides sides = vocabulary_.sides(conclusion).value();
  const auto& left = vocabulary_.application(only_variable(sides.left))->arguments;
  const auto& right = vocabulary_.application(only_variable(sides.right))->arguments;
  Congruence lemma{std::move(conclusion), true, std::vector<std::vector<Atom>>(left.size())};
  for (std::size_t j = 0; j < left.size(); ++j) {
    if (vocabulary_.has_elements(left[j])) {
      lemma.paths[j] = path(only_variable(left[j]), only_variable(right[j]));
    } else if (left[j] != right[j]) {
      lemma.paths[j] = {equality(left[j], right[j])};
    }
  }
  return lemma;
}

}  // namespace stabcert::smt
