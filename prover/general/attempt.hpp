// One attempt to close a tableau, depth first. A node is what the rules leave of a branch once its
// idle literals are gone; it splits its arithmetic into cases and expands its formulas in each.
#pragma once

#include "prover/general/moves.hpp"
#include "prover/general/nodes.hpp"
#include "prover/general/tactics.hpp"

namespace stabcert::general {

// Ends an attempt at a branch that has a model at these values. Either the schema has one too, or
// something was dropped that is needed there.
class OpenBranch : public Abandoned {
 public:
  explicit OpenBranch(Hint values) : values_(std::make_shared<Hint>(std::move(values))) {}
  [[nodiscard]] const Hint& values() const { return *values_; }

 private:
  std::shared_ptr<const Hint> values_;
};

// Returns the closed node of the schema's formula, or throws Abandoned.
std::size_t close_tableau(Nodes& nodes, Tactics& tactics, Construction construction,
                          const Context& context);

}  // namespace stabcert::general
