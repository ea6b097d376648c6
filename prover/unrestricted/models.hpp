// The search for a model: every tuple of values for the parameters in turn, by rising sum, and now
// and then a leap to where a large constant of the schema makes a difference.
#pragma once

#include "prover/smt/engine.hpp"
#include "prover/unrestricted/probe.hpp"

namespace stabcert::unrestricted {

class ModelSearch {
 public:
  ModelSearch(Schema& schema, Effort& effort);

  // These three stop when the effort runs out.
  std::optional<Model> try_values(const Point& parameters);
  std::optional<Model> resume();
  std::optional<Model> leap();

  // An instance has a model unless the theories are heeded, so no tableau of ours can close.
  [[nodiscard]] bool needs_theories() const { return in_theories_ != nullptr; }

  // "there is no model with n + m <= 12"
  [[nodiscard]] std::string excluded() const;

  [[nodiscard]] std::size_t instances() const { return instances_; }

 private:
  std::optional<Model> decide(const Point& parameters);

  Schema* schema_;
  Effort* effort_;
  bool theories_;
  InstanceSolver in_theories_;  // made when it is first needed, since it loads Z3
  Point next_;
  std::size_t instances_ = 0;
  Guard thresholds_;
  std::set<Point> leapt_to_;
  std::minstd_rand random_;  // NOLINT(cert-msc*): a fixed sequence keeps the output the same
};

}  // namespace stabcert::unrestricted
