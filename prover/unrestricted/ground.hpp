// One instance of the schema's definitions in a SAT solver, built as far as it is asked for. The
// atoms of a theory are propositions here.
//
// clausal/instances.hpp spells out an instance too, but as a Part, with symbolic atoms and the
// axiom behind each clause, for a proof. The search asks thousands of small questions that need no
// proof, so here an atom is a tuple of numbers, constants are folded away, and one solver serves
// them all.
#pragma once

#include <unordered_map>

#include "prover/base/points.hpp"
#include "prover/sat/solver.hpp"
#include "prover/unrestricted/goal.hpp"

namespace stabcert::unrestricted {

class TooLarge : public Abandoned {};

class Ground {
 public:
  // Throws TooLarge once it would need more than `capacity` variables.
  Ground(const Schema& schema, const Point& parameters, std::size_t capacity, Effort& effort);

  // Appends literals that say that the member holds at the point, but for its holes.
  void assume(const Member& member, const Point& point, Lits& assumptions);

  // Assumptions that have no common model, or nothing if all have one.
  std::optional<Lits> refute(const Lits& assumptions);

  // After refute found none. clausal/model.hpp reads a model off a Part, and there is none here.
  [[nodiscard]] Model model() const;

 private:
  using Key = std::vector<Integer>;  // a symbol and its indices

  struct KeyHash {
    std::size_t operator()(const Key& key) const;
  };

  Lit lit(const Literal& literal, const Point& point);
  Lit lit(const Key& key);
  Lit define(const Key& key);
  Lit define_up_to(Key key, Integer first);
  Lit conjunction(Lits operands);
  Lit exclusive_or(Lit a, Lit b);
  Lit fresh();
  [[nodiscard]] Point values(const Key& key) const;
  [[nodiscard]] const Meaning& meaning(const Key& key) const;

  const Schema* schema_;
  Effort* effort_;
  Point parameters_;
  std::size_t capacity_;
  Solver solver_;
  Lit true_;
  std::unordered_map<Key, Lit, KeyHash> lits_;
  Key scratch_;
  std::size_t depth_ = 0;  // of the defined symbols with several indices that are being defined
};

}  // namespace stabcert::unrestricted
