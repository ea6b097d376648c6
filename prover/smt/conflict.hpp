// Theory literals from the parts of a run that have no common model.
#pragma once

#include "prover/reduce/system.hpp"
#include "prover/smt/black_box.hpp"

namespace stabcert::smt {

// Each cube is in k, and holds at some step: its *witness*.
struct Conflict {
  std::set<Literal> fixed;
  std::vector<Clause> cubes;
};

// A frame with one counter for each witness in place of k.
struct Witnesses {
  const Frame& frame;
  std::size_t count = 0;

  [[nodiscard]] std::size_t arity() const { return frame.arity() - 1 + count; }
  [[nodiscard]] Variable counter(std::size_t j) const { return local(frame.arity() - 1 + j); }

  [[nodiscard]] Literal at(std::size_t j, const Literal& in_k) const {
    return instantiate(in_k, frame.at(counter(j)));
  }

  // No counter is past the last step, and the first `placed` are steps.
  [[nodiscard]] Guard guard(std::size_t placed) const;
};

// A minimal subset of the literals that has no model, whatever the witnesses are, if there is one.
std::optional<Conflict> minimise(const Conflict& suspect, Schema& schema, const Frame& frame,
                                 BlackBox& z3);

}  // namespace stabcert::smt
