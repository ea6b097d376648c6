#include "prover/smt/dimensions.hpp"

#include <algorithm>

namespace stabcert::smt {
namespace {

constexpr Integer max_window = 4;  // steps between two uses of one cell

}  // namespace

Linear at_position(const Linear& term, const Linear& position, const Frame& frame,
                   Vocabulary& vocabulary) {
  const std::vector<Linear> arguments = frame.at(position);
  return vocabulary.rename(term, {[&](const Atom& head) { return instantiate(head, arguments); },
                                  [&](Variable v) { return instantiate(Linear(v), arguments); }});
}

Dimensions dimensions_of(const System& system, Vocabulary& vocabulary) {
  const Frame& frame = system.frame;
  const Meanings base = meanings_of(system.base, frame.n, vocabulary);
  const Meanings top = meanings_of(system.top, frame.n, vocabulary);
  const std::set<Variable> in_step =
      variables_of(meanings_of(system.step, frame.n, vocabulary), vocabulary);
  const std::set<Variable> in_top = variables_of(top, vocabulary);
  const auto at = [&](Variable variable, const Linear& position) {
    return at_position(variable, position, frame, vocabulary);
  };
  const auto earlier = [&](Variable variable, Integer steps) {
    return at(variable, Linear(frame.k()) - steps).monomials[0].variable;
  };
  std::set<Variable> chosen;
  for (const Variable variable : variables_of(base, vocabulary)) {
    if (in_top.contains(variable) || variable == frame.m()) {
      chosen.insert(variable);
    }
  }
  // A step that has a_k and a_{k-2} hands on a_k and a_{k-1}. A constant such as c counts too, as
  // it is the same one step earlier.
  for (const Variable variable : in_step) {
    for (Integer gap = 1; gap <= max_window && variable != frame.k(); ++gap) {
      if (in_step.contains(earlier(variable, gap))) {
        for (Integer steps = 0; steps < gap; ++steps) {
          chosen.insert(earlier(variable, steps));
        }
      }
    }
  }
  std::erase_if(chosen, [&](Variable v) { return vocabulary.kind(v) == Kind::element; });

  std::set<Linear> compared;
  const auto read = [&](const Meanings& meanings, const Linear& position) {
    std::map<Variable, Linear> in_k{{frame.m(), Linear(frame.k()) + frame.margin}};
    // The text may compare a neighbour of the cell that is handed on. The cell itself comes last,
    // and so wins.
    for (const Integer offset : {-2, 2, -1, 1, 0}) {
      for (const Variable variable : chosen) {
        in_k[at(variable, position + offset).monomials[0].variable] = variable;
      }
    }
    for (const auto& meaning : meanings) {
      if (meaning && std::ranges::all_of(meaning->sum.monomials, [&](const Monomial& monomial) {
            return in_k.contains(monomial.variable);
          })) {
        const Linear sum = evaluate_by(meaning->sum, [&](Variable v) { return in_k[v]; });
        if (sum.monomials.size() > 1) {
          compared.insert(normal_form({variable_part(sum), Relation::equal}, vocabulary).sum);
        }
      }
    }
  };
  read(base, 0);
  read(top, frame.length());
  return {{chosen.begin(), chosen.end()},
          {compared.begin(), compared.end()},
          in_step.contains(frame.k()) || chosen.contains(frame.m())};
}

}  // namespace stabcert::smt
