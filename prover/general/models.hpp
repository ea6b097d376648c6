// The search for a model: every tuple of values for the parameters in turn, by rising sum.
#pragma once

#include "prover/general/probe.hpp"

namespace stabcert::general {

class ModelSearch {
 public:
  ModelSearch(Schema& schema, bool theories, Effort& effort)
      : schema_(&schema), theories_(theories), effort_(&effort), next_(schema.parameters.size()) {}

  // Decides one instance. Throws Abandoned if the effort runs out.
  std::optional<Model> model_at(const Point& parameters);

  // Goes on until it finds a model or the effort runs out.
  std::optional<Model> resume();

  // "there is no model with n + m <= 12"
  [[nodiscard]] std::string excluded() const;

  [[nodiscard]] std::size_t instances() const { return instances_; }

 private:
  void advance();

  Schema* schema_;
  bool theories_;
  Effort* effort_;
  Point next_;
  Integer sum_ = 0;  // of next_
  std::size_t instances_ = 0;
};

}  // namespace stabcert::general
