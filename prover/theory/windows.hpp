// The theory's share of the state. A layer at k may speak of a symbol at some index only if `base`
// or a step up to k may: these are the paper's n-elementary terms.
#pragma once

#include "prover/reduce/system.hpp"
#include "prover/search/tableau.hpp"
#include "prover/theory/encoding.hpp"

namespace stabcert::theory {

class Windows {
 public:
  Windows(const Frame& frame, const Meanings& base, const Meanings& step,
          const Vocabulary& vocabulary);

  // How the layers in which `top` or `step` ends write this head, if they may.
  [[nodiscard]] std::optional<Atom> in_layer(const Atom& head, Zone zone) const;

  // Rewrites constraints of the zone, all of whose heads are in_layer, as a layer in k.
  Constraints to_layer(Constraints constraints, Zone zone, Vocabulary& vocabulary) const;

 private:
  Frame frame_;
  std::set<Atom> rigid_;
  std::map<SymbolId, std::set<Linear>> moving_;  // the step's indices that hold k
  bool m_is_a_term_ = false;                     // in `base` or `step`
};

}  // namespace stabcert::theory
