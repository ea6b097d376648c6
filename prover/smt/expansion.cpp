#include "prover/smt/expansion.hpp"

#include <algorithm>

namespace stabcert::smt {
namespace {

constexpr Integer first_drift = 2;

class Expander final : public Search {
 public:
  explicit Expander(const Problem& problem) : problem_(problem) {
    for (const Meanings& meanings : problem.meanings) {
      for (const auto& meaning : meanings) {
        if (meaning) {
          landmarks_.insert({meaning->sum.constant, -meaning->sum.constant});
        }
      }
    }
    start(add(first_drift, problem.reach));
  }

  std::optional<Result> advance() override {
    const bool at_top = next_ == 0;
    const Origin parent = at_top ? Origin{-1, false} : origins_[next_ - 1];
    const Cube from = at_top ? Cube{} : layers_[next_ - 1];
    if (!(at_top ? obligations_->top_escapes(known_) : obligations_->step_escapes(from, known_))) {
      return ++next_ > layers_.size() ? std::optional<Result>(layers_) : std::nullopt;
    }
    const Cube exact = obligations_->exit(at_top ? Zone::top : Zone::step, from);
    const Cube layer = widen(exact);
    const Origin origin{parent.rank + 1, parent.widened || layer != exact};
    if (!obligations_->meets_base(layer)) {
      obligations_->exclude(layer, known_[0]);
      layers_.push_back(layer);
      origins_.push_back(origin);
    } else if (origin.widened) {
      start(multiply(drift_, 3));
    } else {
      return Run{origin.rank, {}};
    }
    return std::nullopt;
  }

 private:
  struct Origin {
    Integer rank = 0;
    bool widened = false;  // the layer or one above it
  };

  void start(Integer drift) {
    drift_ = drift;
    obligations_.emplace(problem_);
    known_ = {obligations_->new_switch()};
    layers_.clear();
    origins_.clear();
    next_ = 0;
  }

  [[nodiscard]] Cube widen(const Cube& cube) const {
    Cube wider;
    for (Condition condition : cube) {
      if (auto* constraint = std::get_if<Constraint>(&condition)) {
        Integer& constant = constraint->sum.constant;
        const auto landmark = landmarks_.lower_bound(add(constant, -drift_));
        if (landmark == landmarks_.end() ||
            (!constraint->is_bound() && add(*landmark, -drift_) > constant)) {
          continue;
        }
        constant = std::max(constant, add(*landmark, -drift_));
      }
      wider.push_back(std::move(condition));
    }
    return wider;
  }

  const Problem& problem_;
  std::set<Integer> landmarks_{0};
  Integer drift_ = 0;
  std::optional<Obligations> obligations_;
  std::vector<Switch> known_;
  Cubes layers_;
  std::vector<Origin> origins_;
  std::size_t next_ = 0;  // what is being expanded: `top`, and then each layer
};

}  // namespace

std::unique_ptr<Search> make_expansion(const Problem& problem) {
  return std::make_unique<Expander>(problem);
}

}  // namespace stabcert::smt
