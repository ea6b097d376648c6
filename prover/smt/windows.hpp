// The theory's share of the state. A layer at k may speak of a cell only if `base` or a step up to
// k may: these are the paper's n-elementary terms.
#pragma once

#include "prover/reduce/system.hpp"
#include "prover/smt/encoding.hpp"
#include "prover/tableau/tableau.hpp"

namespace stabcert::smt {

class Windows {
 public:
  Windows(const Frame& frame, const Meanings& base, const Meanings& step,
          const Vocabulary& vocabulary);

  // Whether the layers in which `top` or `step` ends may hold the application, if they may hold its
  // arguments.
  [[nodiscard]] bool keeps(const Applied& application, Zone zone) const;

  // The applications of functions in `base` and `step` that do not move with k.
  [[nodiscard]] const std::vector<Variable>& fixed_calls() const { return fixed_calls_; }

  // Rewrites constraints of the zone as a layer in k. What is not kept must not move with k.
  Constraints to_layer(Constraints constraints, Zone zone, Vocabulary& vocabulary) const;

 private:
  // The expressions in k that the step has in one place: as an index, or as an argument.
  using Track = std::set<Linear>;

  void add(const Applied& application);
  void extend_to_fixed_cells();
  [[nodiscard]] std::optional<Linear> passed(const Track& track, const Linear& position,
                                             Zone zone) const;
  [[nodiscard]] bool starts_near(const Linear& moving, const Linear& position) const;
  [[nodiscard]] std::optional<Atom> in_window(const Atom& head, Zone zone) const;
  [[nodiscard]] std::optional<Atom> in_layer(const Atom& head, Zone zone) const;
  Constraints at_the_top(Vocabulary& vocabulary) const;

  Frame frame_;
  std::set<Atom> rigid_;
  std::map<SymbolId, Track> indices_;
  std::map<std::pair<Atom, std::size_t>, Track> arguments_;  // where a function serves as an array
  std::vector<Variable> fixed_calls_;
  bool m_is_a_term_ = false;  // in `base` or `step`
};

}  // namespace stabcert::smt
