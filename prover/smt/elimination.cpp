#include "prover/smt/elimination.hpp"

#include <algorithm>
#include <cstdlib>

#include "prover/smt/fourier_motzkin.hpp"

namespace stabcert::smt {
namespace {

// application = value. With these set aside, an application that has to go is a plain variable.
struct Definition {
  Applied application;
  Linear value;
  Variable id{};  // of the application as it was given
};

// Removes the functions, and leaves the variables that remain to Fourier and Motzkin.
class Elimination {
 public:
  Elimination(const Constraints& constraints, const Guide& guide, Vocabulary& vocabulary)
      : constraints_(constraints), guide_(guide), vocabulary_(vocabulary) {
    std::set<Variable> variables;
    for (const Constraint& constraint : constraints) {
      vocabulary.collect(constraint.sum, variables);
    }
    // An application is numbered after its arguments.
    for (const Variable variable : variables) {
      const Applied* application = vocabulary.application(variable);
      if (application != nullptr && !may_stay(*application)) {
        doom(variable, *application);
      } else if (application != nullptr) {
        staying_.insert(variable);
      }
    }
    // A finite sort is eliminated value by value.
    for (const Variable variable : doomed_) {
      if (vocabulary.kind(variable) == Kind::boolean) {
        replace(variable, guide.value(variable).numerator());
      }
    }
  }

  Remainder result() && {
    while (solve_equation() || restore_definition() || compare_applications() || pin_argument()) {
    }
    // An element that has to go and equals nothing else can be a new one, which satisfies every
    // disequality that it is in.
    std::erase_if(constraints_, [&](const Constraint& constraint) {
      return vocabulary_.has_elements(constraint.sum) && is_doomed(constraint.sum);
    });
    Remainder remainder = project(std::move(constraints_), doomed_, guide_, vocabulary_);
    remainder.exact = remainder.exact && exact_;
    return remainder;
  }

 private:
  [[nodiscard]] bool is_doomed(const Linear& term) const {
    return std::ranges::any_of(term.monomials,
                               [&](const Monomial& m) { return doomed_.contains(m.variable); });
  }

  [[nodiscard]] bool may_stay(const Applied& application) const {
    return guide_.keeps(application) &&
           std::ranges::none_of(application.arguments, [&](auto& a) { return is_doomed(a); });
  }

  void doom(Variable variable, const Applied& application) {
    doomed_.insert(variable);
    if (!application.arguments.empty()) {
      definitions_.push_back({application, variable, variable});
    }
    if (vocabulary_.kind(variable) == Kind::natural) {
      constraints_.push_back({variable});
    }
  }

  void replace(Variable variable, const Linear& term) {
    for (Constraint& constraint : constraints_) {
      constraint.sum = substitute(std::move(constraint.sum), variable, term);
    }
    for (Definition& definition : definitions_) {
      definition.value = substitute(definition.value, variable, term);
      for (Linear& argument : definition.application.arguments) {
        argument = substitute(argument, variable, term);
      }
    }
  }

  // Whether `sum = 0` gives the variable as a term of its own sort.
  [[nodiscard]] bool defines(const Linear& sum, Variable variable) const {
    return std::abs(sum.coefficient(variable)) == 1 &&
           (!vocabulary_.is_integral(variable) || vocabulary_.is_integral(sum));
  }

  void solve(Linear sum, Variable variable) {
    sum = sum.coefficient(variable) * sum;
    replace(variable, Linear(variable) - sum);
  }

  // x = t ∧ φ(x)  ⇝  φ(t)
  bool solve_equation() {
    constraints_ = simplify(constraints_, vocabulary_);
    for (const auto& [sum, relation] : constraints_) {
      for (const auto& [variable, coefficient] : sum.monomials) {
        if (relation == Relation::equal && doomed_.contains(variable) && defines(sum, variable)) {
          solve(sum, variable);
          return true;
        }
      }
    }
    return false;
  }

  // An application whose arguments have become terms that stay, stays.
  bool restore_definition() {
    const auto found = std::ranges::find_if(
        definitions_, [&](const Definition& d) { return may_stay(d.application); });
    if (found == definitions_.end()) {
      return false;
    }
    constraints_.push_back(
        {found->value - vocabulary_.intern(found->application), Relation::equal});
    definitions_.erase(found);
    return true;
  }

  // f(s) = u ∧ f(t) = v  ⇝  s ≠ t  |  s = t ∧ u = v
  bool compare_applications() {
    for (const Definition& one : definitions_) {
      for (const Definition& other : definitions_) {
        if (other.id < one.id && compare(one, other)) {
          return true;
        }
      }
    }
    return std::ranges::any_of(definitions_, [&](auto& one) { return compare_with_staying(one); });
  }

  // Where f serves as an array, f(k) has to go once the layer is below k, while f(c) stays. The two
  // are still equal if k = c.
  bool compare_with_staying(const Definition& one) {
    return !guide_.keeps(one.application) && std::ranges::any_of(staying_, [&](Variable variable) {
      return compare(one, {*vocabulary_.application(variable), variable, variable});
    });
  }

  bool compare(const Definition& one, const Definition& other) {
    if (one.application.head != other.application.head || compared_.contains({one.id, other.id})) {
      return false;
    }
    Constraints same{{one.value - other.value, Relation::equal}};
    for (std::size_t j = 0; j < one.application.arguments.size(); ++j) {
      const Linear gap = one.application.arguments[j] - other.application.arguments[j];
      if (vocabulary_.has_elements(gap) && is_doomed(gap)) {
        return false;  // unless it is tied down later, a new element keeps them apart
      }
      same.push_back({gap, Relation::equal});
    }
    const auto differing = std::find_if(same.begin() + 1, same.end(),
                                        [&](auto& c) { return guide_.value(c.sum) != 0; });
    if (differing == same.end()) {
      constraints_.insert(constraints_.end(), same.begin(), same.end());
    } else if (vocabulary_.has_elements(differing->sum)) {
      constraints_.push_back(~*differing);
    } else {
      const Integer sign = guide_.value(differing->sum) > 0 ? 1 : -1;
      constraints_.push_back({sign * differing->sum, Relation::above});
    }
    compared_.emplace(one.id, other.id);
    return true;
  }

  // If x has to go, f(x) = u normally says nothing of f, as x can be a value that f has not met.
  // But 0 ≤ x ≤ 1 leaves no such value, so x is then tried case by case.
  bool pin_argument() {
    std::set<Variable> arguments;
    for (const Definition& definition : definitions_) {
      for (const Linear& argument : definition.application.arguments) {
        for (const auto& [variable, coefficient] : argument.monomials) {
          if (doomed_.contains(variable) && guide_.keeps(definition.application)) {
            arguments.insert(variable);
          }
        }
      }
    }
    return std::ranges::any_of(arguments, [&](Variable variable) { return pin(variable); });
  }

  // l ≤ x ≤ u  ⇝  x = l  |  x = l + 1  |  ...  |  l + reach < x ≤ u,  or the same from u
  bool pin(Variable variable) {
    std::set<bool> sides;
    std::optional<Linear> nearest;
    for (const Constraint& bound : split_equations(constraints_, vocabulary_)) {
      if (bound.is_bound() && bound.sum.coefficient(variable) != 0) {
        sides.insert(bound.sum.coefficient(variable) > 0);
        if (bound.relation == Relation::at_least && defines(bound.sum, variable) &&
            (!nearest || guide_.value(bound.sum) < guide_.value(*nearest))) {
          nearest = bound.sum;
        }
      }
    }
    if (sides.size() < 2 || loose_.contains(variable)) {
      return false;
    }
    if (!nearest) {
      exact_ = false;
      return false;
    }
    const Fraction distance = guide_.value(*nearest);
    const bool integral = vocabulary_.is_integral(variable);
    if (distance <= (integral ? guide_.reach : 0)) {
      solve(*nearest - distance.numerator(), variable);
    } else {
      constraints_.push_back({*nearest - (integral ? guide_.reach : 0), Relation::above});
      loose_.insert(variable);
      exact_ = exact_ && !integral;
    }
    return true;
  }

  Constraints constraints_;
  const Guide& guide_;
  Vocabulary& vocabulary_;
  std::set<Variable> doomed_;
  std::set<Variable> loose_;
  bool exact_ = true;
  std::vector<Definition> definitions_;
  std::set<Variable> staying_{guide_.witnesses.begin(), guide_.witnesses.end()};
  std::set<std::pair<Variable, Variable>> compared_;
};

}  // namespace

Remainder eliminate(const Constraints& constraints, const Guide& guide, Vocabulary& vocabulary) {
  return Elimination(constraints, guide, vocabulary).result();
}

}  // namespace stabcert::smt
