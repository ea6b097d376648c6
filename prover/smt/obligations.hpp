// The three questions that a search for layers asks: does `top` end outside the known layers, does
// a step lead from a layer to outside them, and does a layer meet `base`?
#pragma once

#include <array>

#include "prover/smt/implicant.hpp"
#include "prover/smt/windows.hpp"
#include "prover/tableau/engine.hpp"

namespace stabcert::smt {

// A literal of System::state, or a constraint in k.
using Condition = std::variant<Lit, Constraint>;

// A layer whose constraints have no names yet. It is sorted.
using Cube = std::vector<Condition>;
using Cubes = std::vector<Cube>;

// Turns on the exclusion of some cubes.
enum class Switch : std::uint32_t {};

// What holds of k and m wherever the zone is used.
Guard facts_of(const Frame& frame, Zone zone, const Vocabulary& vocabulary);

// A system, read in the theory.
struct Problem {
  Problem(const System& system, Vocabulary& vocabulary, BlackBox& z3, Integer reach,
          std::function<void()> on_inexact);

  const System& system;
  Vocabulary& vocabulary;
  BlackBox& z3;
  Integer reach;                     // see Guide
  std::function<void()> on_inexact;  // told when an elimination is inexact
  std::array<Meanings, 3> meanings;  // by Zone
  Windows windows;
  Cubes unreachable;  // layers that are known to be closed, and are always excluded
};

class Obligations {
 public:
  explicit Obligations(const Problem& problem);

  Switch new_switch();
  void exclude(const Cube& cube, Switch when);

  bool meets_base(const Cube& cube);
  bool top_escapes(std::span<const Switch> on);

  // With `inductively`, the cube itself is excluded as well.
  bool step_escapes(const Cube& cube, std::span<const Switch> on, bool inductively = false);

  // After an escape from the zone: the layer in which it ends.
  Cube exit(Zone zone, const Cube& cube = {});

  // After the answer no from the zone: what sufficed for it.
  Cube core(Zone zone, const Cube& cube);
  std::vector<Switch> core(Zone zone, std::span<const Switch> on);

 private:
  struct Scene {
    Scene(const Problem& problem, Zone zone);

    Encoding encoding;
    Implicants implicants;
    std::map<Condition, Formula> assumptions;
    std::map<Condition, Formula> exits;
    Formulas switches;
  };

  Scene& scene(Zone zone) { return scenes_[number(zone)]; }
  Constraint at(const Constraint& constraint, const Linear& position);
  Constraints eliminated(const Constraints& constraints, Zone zone);
  Formula assumption(Zone zone, const Condition& condition);
  void exclude(Zone zone, const Cube& cube, Formula when);
  bool satisfiable(Zone zone, const Cube& cube, std::span<const Switch> on, Formulas assumptions);

  const Problem& problem_;
  std::deque<Scene> scenes_;
  Formula hypothesis_ = nullptr;  // of the latest induction
};

// A search for layers that can be interleaved with another.
class Search {
 public:
  // Layers in the sense of Engine::close, or a number of steps below which there is no run.
  using Result = std::variant<Cubes, Run>;

  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  // Does a little work.
  virtual std::optional<Result> advance() = 0;
};

// Those of the layers that `top` leads to.
Cubes trim(const Cubes& layers, const Problem& problem);

}  // namespace stabcert::smt
