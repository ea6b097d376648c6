// The clauses that theory lemmas yield.
#pragma once

#include "common/certificate.hpp"

namespace stabcert {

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

}  // namespace stabcert
