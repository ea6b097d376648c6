#include "prover/theory/windows.hpp"

#include <algorithm>

namespace stabcert::theory {

Windows::Windows(const Frame& frame, const Meanings& base, const Meanings& step,
                 const Vocabulary& vocabulary)
    : frame_(frame) {
  std::set<Variable> variables = variables_of(base, vocabulary);
  variables.merge(variables_of(step, vocabulary));
  m_is_a_term_ = variables.contains(frame.m());
  for (const Variable variable : variables) {
    if (const Applied* application = vocabulary.application(variable)) {
      const Atom& head = application->head;
      if (head.indices.empty() || head.indices[0].coefficient(frame.k()) == 0) {
        rigid_.insert(head);
      } else {
        moving_[head.symbol].insert(head.indices[0]);
      }
    }
  }
}

std::optional<Atom> Windows::in_layer(const Atom& head, Zone zone) const {
  if (rigid_.contains(head)) {
    return head;
  }
  const auto moving = moving_.find(head.symbol);
  if (moving == moving_.end()) {
    return std::nullopt;
  }
  const Variable k = frame_.k();
  const auto last_step = frame_.at(zone == Zone::top ? frame_.length() : Linear(k) - 1);
  for (const Linear& index : moving->second) {
    // The index is the head's in the step that lies gap/stride before the last.
    const Linear gap = instantiate(index, last_step) - head.indices[0];
    const Integer stride = index.coefficient(k);
    if (gap.is_constant() && gap.constant % stride == 0 && gap.constant / stride >= 0) {
      return Atom{head.symbol, {index - gap}};
    }
  }
  // An early step may have the head: a_0 is a_{k-1} in the first.
  const auto starts_near = [&](const Linear& index) {
    return (substitute(index, k, 0) - head.indices[0]).is_constant();
  };
  return std::ranges::any_of(moving->second, starts_near) ? std::optional(head) : std::nullopt;
}

Constraints Windows::to_layer(Constraints constraints, Zone zone, Vocabulary& vocabulary) const {
  const Linear k = frame_.k();
  const auto counter = [&](Variable variable) -> Linear {
    if (zone == Zone::step) {
      return variable == frame_.k() ? k + 1 : variable;
    }
    return variable == frame_.m() && !m_is_a_term_ ? k + frame_.margin : variable;
  };
  const Renaming renaming{[&](const Atom& head) { return in_layer(head, zone).value(); }, counter};
  for (Constraint& constraint : constraints) {
    constraint.sum = vocabulary.rename(constraint.sum, renaming);
  }
  if (zone == Zone::top && m_is_a_term_) {
    constraints.push_back({k - frame_.length(), Relation::equal});
  }
  // The number of steps may have to be in some range. That it is not negative goes without saying.
  for (const Linear& condition : zone == Zone::top ? frame_.guard : Guard{}) {
    constraints.push_back(
        {substitute(vocabulary.normal(condition), frame_.m(), k + frame_.margin)});
  }
  constraints = simplify(constraints, vocabulary);
  std::erase_if(constraints, [&](const Constraint& constraint) {
    const Linear rest = constraint.sum - k;
    return constraint.is_bound() && rest.is_constant() && rest.constant >= 0;
  });
  return constraints;
}

}  // namespace stabcert::theory
