// What the decision procedure asks of a logic. There is one engine for propositional schemata and
// one for those with theories; the reduction, the tableau and the extractions are shared.
#pragma once

#include "prover/reduce/system.hpp"

namespace stabcert {

// A run from `base` to `top`: a shortest one, or a shortest of those that the frame allows.
struct Run {
  Integer steps = 0;
  // The model that the run suggests, if the engine has one. It is checked before it is believed.
  std::optional<Model> model;
};

// Layers that cover `top`, of which none meets `base`, and into which only they lead.
using Layers = std::vector<Layer>;

class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  // Whether a system can need lemmas that only close() brings.
  [[nodiscard]] virtual bool has_theory() const { return true; }

  // Decides the instance at `n`. Returns a model, or else leaves the part's clauses contradictory
  // as propositions, adding theory lemmas to that end.
  virtual std::optional<Model> solve(Part& instance, Integer n) = 0;

  // Decides a system. With layers, it leaves them closed by propositional reasoning alone, adding
  // state variables and lemmas to that end. Those that need an induction go to `lemmas`.
  virtual std::variant<Layers, Run> close(System& system, std::vector<DeltaSymbol>& lemmas) = 0;
};

}  // namespace stabcert
