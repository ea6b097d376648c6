// The tableau's search as IC3 (Bradley, "SAT-Based Model Checking without Unrolling"). Level f
// (Bradley's frame) is the negation of the layers that no run of f steps or fewer reaches. Before a
// layer is kept, it loses each literal without which the step still cannot enter it from outside.
#pragma once

#include "prover/ic3/lift.hpp"

namespace stabcert {

class Pdr {
 public:
  // The machine must outlive the search.
  Pdr(const Machine& machine, const Budget& budget);

  // Searches on until there is an answer or work() passes the limit.
  std::optional<std::variant<Layers, Trace>> run(std::uint64_t limit);

  [[nodiscard]] std::uint64_t work() const {
    return spent_ + step_.work() + top_.work() + base_.work() + into_layer_.work() +
           into_top_.work();
  }

  // No run has fewer steps.
  [[nodiscard]] std::size_t least_steps() const { return last(); }

 private:
  // Each of these states has a successor in the obligation below it on the stack.
  struct Obligation {
    Layer states;
    std::size_t level = 0;
  };

  // Ends a turn within an obligation, which stays to be treated again.
  struct Suspended {};

  std::optional<std::variant<Layers, Trace>> search(std::uint64_t limit);
  bool ask(Solver& solver, const Lits& assumptions) const;
  void rebuild();
  void open_level();
  [[nodiscard]] std::size_t last() const { return levels_.size() - 1; }
  [[nodiscard]] Lit active(std::size_t level) const { return {machine_.variables + level, false}; }
  bool meets_base(const Layer& layer);
  bool is_inductive(Layer& layer, std::size_t level);
  bool down(Layer& layer, std::size_t level, const Lits& needed, unsigned depth);
  void generalise(Layer& layer, std::size_t level, unsigned depth);
  void keep(Layer layer, std::size_t level);
  std::size_t push_and_keep(Layer layer, std::size_t level);
  void post(const Layer& layer, std::size_t level);
  std::optional<Trace> discharge();
  std::optional<Layers> propagate();

  const Machine& machine_;
  const Budget& budget_;
  Solver base_;
  Solver step_;
  Solver top_;
  Lifter into_layer_;
  Lifter into_top_;
  std::vector<Layers> levels_;  // the layers whose last level this is
  std::vector<Obligation> obligations_;
  std::vector<double> activity_;      // how often a variable has stayed in a layer
  std::vector<std::int8_t> at_base_;  // by literal: known to fail in `base`
  Lits assumptions_;
  std::size_t first_temporary_ = 0;
  std::size_t room_ = 0;  // for levels, among the step solver's variables
  std::uint64_t spent_ = 0;
  std::uint64_t hard_limit_ = 0;
};

}  // namespace stabcert
