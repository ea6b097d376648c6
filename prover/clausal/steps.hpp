// What the prover reads off a single step of a rule.
#pragma once

#include <algorithm>

#include "common/certificate.hpp"

namespace stabcert {

// The clause that a theory lemma yields.
inline Clause clause_of(const Farkas& lemma) {
  Clause clause;
  for (const Row& row : lemma.rows) {
    clause.push_back(~row.hypothesis);
  }
  return clause;
}

inline Clause clause_of(const Congruence& lemma) {
  Clause clause;
  for (const std::vector<Atom>& path : lemma.paths) {
    for (const Atom& link : path) {
      clause.push_back({link, true});
    }
  }
  clause.push_back({lemma.conclusion});
  return clause;
}

// Calls `change` on each argument and index that the step holds.
void change_indices(Step& step, const auto& change) {
  const auto in_atom = [&](Atom& atom) { std::ranges::for_each(atom.indices, change); };
  if (auto* instance = std::get_if<Instance>(&step)) {
    std::ranges::for_each(instance->arguments, change);
  } else if (auto* call = std::get_if<Call>(&step)) {
    std::ranges::for_each(call->arguments, change);
  } else if (auto* farkas = std::get_if<Farkas>(&step)) {
    for (Row& row : farkas->rows) {
      in_atom(row.hypothesis.atom);
    }
  } else if (auto* congruence = std::get_if<Congruence>(&step)) {
    in_atom(congruence->conclusion);
    for (std::vector<Atom>& path : congruence->paths) {
      std::ranges::for_each(path, in_atom);
    }
  }
}

}  // namespace stabcert
