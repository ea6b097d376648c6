#include "prover/general/models.hpp"

#include <algorithm>
#include <utility>

namespace stabcert::general {
namespace {

constexpr std::size_t max_instance = 20'000'000;

}  // namespace

std::optional<Model> ModelSearch::model_at(const Point& parameters) {
  effort_->spend(300);
  ++instances_;
  Ground ground(*schema_, parameters, max_instance, *effort_);
  Lits formula;
  ground.assume({schema_->formula, {}}, parameters, formula);
  if (ground.refute(formula)) {
    return std::nullopt;
  }
  return ground.model();
}

// The next tuple with the same sum, or after the last of them the first with the next sum.
void ModelSearch::advance() {
  const auto first = std::ranges::find_if(next_, [](Integer value) { return value > 0; });
  if (first == next_.end() || first + 1 == next_.end()) {
    next_.back() = 0;
    next_.front() = ++sum_;
  } else {
    ++*(first + 1);
    next_.front() = std::exchange(*first, 0) - 1;
  }
}

std::optional<Model> ModelSearch::resume() {
  try {
    for (;; advance()) {
      if (std::optional<Model> model = model_at(next_)) {
        return model;
      }
    }
  } catch (const Abandoned&) {
    return std::nullopt;
  }
}

std::string ModelSearch::excluded() const {
  if (sum_ == 0) {
    return "no value of the parameters is excluded";
  }
  std::string sum;
  for (const std::string& name : schema_->parameters) {
    sum += (sum.empty() ? "" : " + ") + name;
  }
  return "there is no model with " + sum + " <= " + std::to_string(sum_ - 1);
}

}  // namespace stabcert::general
