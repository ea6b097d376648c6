// Where a branch goes on once the propositional rules are done with it.
#pragma once

#include <memory>
#include <span>

#include "prover/unrestricted/context.hpp"
#include "prover/unrestricted/nodes.hpp"

namespace stabcert::unrestricted {

// Ends an attempt at a branch that has a model at these values. Either the schema has one too, or
// something was dropped that is needed there.
class OpenBranch : public Abandoned {
 public:
  explicit OpenBranch(Hint values) : values_(std::make_shared<Hint>(std::move(values))) {}
  [[nodiscard]] const Hint& values() const { return *values_; }

 private:
  std::shared_ptr<const Hint> values_;
};

// Samples at which the goal's members have no model, if need be once their holes are filled.
// Throws OpenBranch.
Samples confirm(Goal& goal, const Context& context);

// An old node on which a branch of the last node of the path loops, or else a new and open one.
Appeal successor(const Members& branch, const Facts& facts, std::span<const std::size_t> path,
                 Nodes& nodes, const Context& context);

}  // namespace stabcert::unrestricted
