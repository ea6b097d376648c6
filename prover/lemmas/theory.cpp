// The part of Sentence that knows numbers and equality. Arithmetic gives every index and term a
// value. Two atoms or terms whose indices and arguments come out equal must then agree, and where
// they do not, the law that says so is added.
#include <algorithm>

#include "prover/lemmas/sentence.hpp"
#include "prover/lemmas/wording.hpp"

namespace stabcert::lemmas {
namespace {

// Several lemmas against one assignment save as many calls of the SAT solver.
constexpr int conflicts_at_once = 6;

// The simplex counts its work in larger units than we do.
constexpr std::uint64_t simplex_unit = 8;

Truth truth_of(bool value) {
  return value ? Truth::yes : Truth::no;
}

Truth opposite(Truth truth) {
  return truth == Truth::unknown ? truth : truth_of(truth == Truth::no);
}

std::string text_of(const smt::Value& value) {
  const smt::Fraction real = value.real;
  return std::to_string(real.numerator()) +
         (real.is_whole() ? "" : "/" + std::to_string(real.denominator())) +
         (value.delta == 0  ? ""
          : value.delta > 0 ? "+ε"
                            : "-ε");
}

}  // namespace

// A law that the solver has already is not added again. One of its literals becomes relevant, and
// the same assignment is tried once more.
bool Sentence::has_model() {
  const std::size_t entries = entries_.size();
  const std::size_t splits = splits_.size();
  while (entries_.size() == entries && splits_.size() == splits && undefined_.empty()) {
    follow_marks();
    effort_->spend(5 * relevant_.size());
    if (breaks_transitivity() || breaks_arithmetic() || breaks_integers()) {
      return false;
    }
    const bool atoms = breaks_atom_congruence();
    if (!breaks_term_congruence() && !atoms) {
      return true;
    }
  }
  return false;
}

void Sentence::enforce(Fact law) {
  const std::optional<std::size_t> entry = store(std::move(law));
  if (entry && *entry < solved_) {
    satisfy(*entry);
  }
}

bool Sentence::breaks_arithmetic() {
  std::vector<bool> counted = marks_;
  counted.resize(2 * nodes_.size());
  for (int found = 0; found < conflicts_at_once; ++found) {
    const std::uint64_t before = effort_->spent();
    const auto lemma = arithmetic_.conflict([&](Lit lit) { return counted[lit.code()]; }, *effort_);
    effort_->spend(simplex_unit * (effort_->spent() - before));
    if (!lemma) {
      return found > 0;
    }
    const auto latest = [&](const Row& row) { return variables_.at(row.hypothesis.atom); };
    const Row& last = *std::ranges::max_element(lemma->rows, {}, latest);
    counted[Lit(latest(last), last.hypothesis.negative).code()] = false;
    store(fact_of(*lemma));
  }
  return true;
}

// s ≥ 0 ∨ s ≤ -1 needs no clause: the solver decides the new atom, and Farkas rounds its negation.
bool Sentence::breaks_integers() {
  const std::uint64_t before = effort_->spent();
  const std::optional<Linear> sum = arithmetic_.split(*effort_);
  effort_->spend(simplex_unit * (effort_->spent() - before));
  if (sum) {
    effort_->spend(100 * nodes_.size());
    split(need(library_->at_least_zero(term_of(*sum))));
  }
  return sum.has_value();
}

// s = t₁ ∧ ... ∧ tₘ = t → s = t
bool Sentence::breaks_transitivity() {
  std::vector<smt::Edge> joined;
  std::vector<smt::Edge> apart;
  for (const Lit lit : relevant_) {
    if (const auto& edge = nodes_[lit.atom()].edge) {
      (lit.negative() ? apart : joined).push_back(*edge);
    }
  }
  effort_->spend(40 * (joined.size() + apart.size()));
  equalities_ = smt::Equalities(joined);
  std::erase_if(apart,
                [&](const smt::Edge& edge) { return value(edge.left) != value(edge.right); });
  for (const smt::Edge& edge : apart) {
    Congruence lemma{nodes_[edge.variable].atom, false, {{}}};
    for (const std::size_t link : equalities_.path(edge.left, edge.right)) {
      lemma.paths[0].push_back(nodes_[link].atom);
    }
    store(fact_of(lemma));
  }
  return !apart.empty();
}

smt::Value Sentence::value(const Linear& term) const {
  if (!vocabulary_.has_elements(term)) {
    return arithmetic_.value(term);
  }
  return {static_cast<Integer>(slot(equalities_.representative(term.monomials[0].variable))), 0};
}

Point Sentence::parameters() const {
  Point point = fixed_;
  while (point.size() < library_->schema().parameters.size()) {
    point.push_back(value(parameter(point.size())).floor());
  }
  point.resize(max_parameters);
  return point;
}

Sentence::Place Sentence::place_of(const Atom& head, std::span<const Linear> arguments) const {
  effort_->spend(20 + 10 * (head.indices.size() + arguments.size()));
  Place place{head.symbol, {}};
  for (const auto terms : {std::span(head.indices), arguments}) {
    for (const Linear& term : terms) {
      place.second.push_back(value(term));
    }
  }
  return place;
}

// x = y ∧ P(x) → P(y)
bool Sentence::breaks_atom_congruence() {
  atoms_at_.clear();
  std::vector<std::pair<Lit, Lit>> clashes;
  for (const Lit lit : relevant_) {
    if (is_cell(lit)) {
      const Lit first = atoms_at_.try_emplace(place_of(nodes_[lit.atom()].atom), lit).first->second;
      if (first.negative() != lit.negative()) {
        clashes.emplace_back(lit.negative() ? first : lit, lit.negative() ? lit : first);
      }
    }
  }
  for (const auto& [is_true, is_false] : clashes) {
    enforce(library_->same_atoms(literal(is_true).atom, literal(is_false).atom));
  }
  return !clashes.empty();
}

bool Sentence::breaks_term_congruence() {
  terms_at_.clear();
  std::set<Variable> terms;
  for (const Lit lit : relevant_) {
    terms.insert(applications(lit).begin(), applications(lit).end());
  }
  std::vector<std::pair<Variable, Variable>> clashes;
  for (const Variable term : terms) {
    const smt::Applied& applied = *vocabulary_.application(term);
    const Variable first =
        terms_at_.try_emplace(place_of(applied.head, applied.arguments), term).first->second;
    if (value(first) != value(term)) {
      clashes.emplace_back(first, term);
    }
  }
  for (const auto& [one, other] : clashes) {
    equate(one, other);
  }
  return !clashes.empty();
}

Term Sentence::term_of(const Linear& sum) const {
  Term term{{}, sum.constant};
  for (const auto& [variable, coefficient] : sum.monomials) {
    if (const smt::Applied* applied = vocabulary_.application(variable)) {
      Application application{applied->head, {}};
      for (const Linear& argument : applied->arguments) {
        application.arguments.push_back(term_of(argument));
      }
      add_multiple(term, coefficient, lemmas::term_of(std::move(application)));
    } else {
      add_multiple(term.offset, coefficient, variable);
    }
  }
  return term;
}

// From f_x(s) to f_y(t) in two steps: to f_y(s) as x = y, and on to f_y(t) as s = t. Where s and t
// are counters, the first step does it all.
void Sentence::equate(Variable one, Variable other) {
  effort_->spend(1000);
  const auto is_index = [](const Term& argument) { return argument.summands.empty(); };
  const Term start = term_of(one);
  const Term end = term_of(other);
  Term middle = start;
  Application& applied = middle.summands[0].application;
  const Application& target = end.summands[0].application;
  applied.head = target.head;
  const auto domain = vocabulary_.profile(target.head).domain;
  for (std::size_t j = 0; j < domain.size(); ++j) {
    if (is_index(applied.arguments[j]) && is_index(target.arguments[j]) && domain[j] != "Bool") {
      applied.arguments[j] = target.arguments[j];
    }
  }
  if (middle != start) {
    enforce(library_->same_terms(start, middle).value());
  }
  if (middle == end) {
    return;
  }
  Congruence lemma{library_->equal(middle, end), true, {}};
  const smt::Sides sides = vocabulary_.sides(lemma.conclusion).value();
  const auto left = vocabulary_.application(sides.left.monomials[0].variable)->arguments;
  const auto right = vocabulary_.application(sides.right.monomials[0].variable)->arguments;
  for (std::size_t j = 0; j < left.size(); ++j) {
    std::vector<Atom>& path = lemma.paths.emplace_back();
    if (vocabulary_.has_elements(left[j])) {
      for (const std::size_t link :
           equalities_.path(left[j].monomials[0].variable, right[j].monomials[0].variable)) {
        path.push_back(nodes_[link].atom);
      }
    } else if (left[j] != right[j]) {
      path = {library_->equal(term_of(left[j]), term_of(right[j]))};
    }
  }
  enforce(fact_of(lemma));
}

std::optional<smt::Value> Sentence::evaluate(const Term& term, const Point& point) const {
  const std::size_t before = misses_;
  smt::Value sum{stabcert::evaluate(term.offset, point), 0};
  for (const auto& [application, coefficient] : term.summands) {
    effort_->spend(20);
    if (const auto quotient = quotient_of(library_->schema(), application.head)) {
      const std::optional<smt::Value> dividend = evaluate(quotient->first, point);
      sum =
          sum + coefficient *
                    smt::Value{dividend ? floor_divide(dividend->floor(), quotient->second) : 0, 0};
      continue;
    }
    Place place{application.head.symbol, {}};
    for (const Linear& index : application.head.indices) {
      place.second.push_back({stabcert::evaluate(index, point), 0});
    }
    for (const Term& argument : application.arguments) {
      const std::optional<smt::Value> known = evaluate(argument, point);
      if (!known) {
        return std::nullopt;
      }
      place.second.push_back(*known);
    }
    const auto found = terms_at_.find(place);
    if (found == terms_at_.end()) {
      ++misses_;
    } else {
      sum = sum + coefficient * value(found->second);
    }
  }
  return misses_ == before ? std::optional(sum) : std::nullopt;
}

Truth Sentence::evaluate(const Literal& literal, const Point& point) const {
  effort_->spend(15);
  Point inner(point.begin(), point.begin() + max_parameters);
  for (const Linear& index : literal.atom.indices) {
    inner.push_back(stabcert::evaluate(index, point));
  }
  const Meaning& meaning = library_->schema()[literal.atom.symbol].meaning;
  const auto* iteration = std::get_if<Iteration>(&meaning);
  Truth truth = Truth::unknown;
  if (const auto* conjunction = std::get_if<Conjunction>(&meaning)) {
    truth = Truth::yes;
    for (std::size_t j = 0; j < conjunction->operands.size() && truth != Truth::no; ++j) {
      truth = std::min(truth, evaluate(conjunction->operands[j], inner));
    }
  } else if (const auto* exclusion = std::get_if<Xor>(&meaning)) {
    const Truth left = evaluate(exclusion->left, inner);
    const Truth right = left == Truth::unknown ? left : evaluate(exclusion->right, inner);
    truth = right == Truth::unknown ? right : truth_of(left != right);
  } else if (const auto* comparison = std::get_if<Comparison>(&meaning)) {
    truth = truth_of(stabcert::evaluate(comparison->condition, inner) >= 0);
  } else if (const auto* inequality = std::get_if<Inequality>(&meaning)) {
    const std::optional<smt::Value> term = evaluate(inequality->term, inner);
    truth = term ? truth_of(*term >= smt::Value{}) : truth;
  } else if (const auto* equality = std::get_if<Equality>(&meaning)) {
    const std::optional<smt::Value> left = evaluate(equality->left, inner);
    const std::optional<smt::Value> right = evaluate(equality->right, inner);
    truth = left && right ? truth_of(left == right) : truth;
  } else if (iteration != nullptr && inner.back() < stabcert::evaluate(iteration->low, inner)) {
    truth = Truth::yes;
  } else {
    Place place{literal.atom.symbol, {}};
    for (std::size_t j = max_parameters; j < inner.size(); ++j) {
      place.second.push_back({inner[j], 0});
    }
    const auto found = atoms_at_.find(place);
    misses_ += found == atoms_at_.end() && iteration == nullptr ? 1U : 0U;
    truth = found == atoms_at_.end() ? truth : truth_of(!found->second.negative());
  }
  return literal.negative ? opposite(truth) : truth;
}

std::vector<std::string> Sentence::cells() const {
  const Schema& schema = library_->schema();
  const Wording wording(schema);
  std::vector<std::string> words;
  for (const auto& [place, lit] : atoms_at_) {
    if (!schema[place.first].spelling.empty()) {
      words.push_back(wording.formula(literal(lit), 0));
    }
  }
  for (const auto& [place, term] : terms_at_) {
    const auto& [symbol, values] = place;
    const std::size_t arity = schema[symbol].arity;
    std::string word = wording.atom(vocabulary_.application(term)->head);
    for (std::size_t j = arity; j < values.size(); ++j) {
      word += (j == arity ? "(" : ",") + text_of(values[j]) + (j + 1 == values.size() ? ")" : "");
    }
    words.push_back(word + "=" + text_of(value(term)));
  }
  return words;
}

}  // namespace stabcert::lemmas
