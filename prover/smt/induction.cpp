#include "prover/smt/induction.hpp"

#include <algorithm>

namespace stabcert::smt {
namespace {

// Pairs of bounds are added up only in cubes of at most this size.
constexpr std::size_t max_summed = 6;

Cube join(const Cube& one, const Cube& other) {
  Cube both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

Cube without(Cube cube, const Condition& condition) {
  std::erase(cube, condition);
  return cube;
}

// No run from `base` of at most r steps ends in a layer of level r or above.
class Ic3Search final : public Search {
 public:
  explicit Ic3Search(const Problem& problem) : problem_(problem), obligations_(problem) {
    add_level();
  }

  std::optional<Result> advance() override {
    const std::size_t last = levels_.size() - 1;
    if (goals_.empty()) {
      if (!obligations_.top_escapes(from(last))) {
        return propagate();
      }
      goals_.push_back(obligations_.exit(Zone::top));
    }
    const std::size_t level = levels_.size() - goals_.size();
    const Cube goal = goals_.back();
    if (const std::optional<Cube> core = refute(goal, level)) {
      learn(generalise(*core, level), level);
      goals_.pop_back();
    } else if (failure_ == Zone::base) {
      return Run{static_cast<Integer>(last), {}};
    } else {
      goals_.push_back(obligations_.exit(Zone::step, goal));
    }
    return std::nullopt;
  }

 private:
  void add_level() {
    levels_.emplace_back();
    switches_.push_back(obligations_.new_switch());
  }

  [[nodiscard]] std::span<const Switch> from(std::size_t level) const {
    return std::span(switches_).subspan(level);
  }

  // The part of the cube that makes it a layer of this level, if it is one.
  std::optional<Cube> refute(const Cube& cube, std::size_t level) {
    failure_ = Zone::base;
    if (obligations_.meets_base(cube)) {
      return std::nullopt;
    }
    Cube core = obligations_.core(Zone::base, cube);
    if (level == 0) {
      return core;
    }
    failure_ = Zone::step;
    if (obligations_.step_escapes(cube, from(level - 1), true)) {
      return std::nullopt;
    }
    return join(core, obligations_.core(Zone::step, cube));
  }

  Cube generalise(Cube cube, std::size_t level) {
    for (const Condition& condition : Cube(cube)) {
      if (std::ranges::binary_search(cube, condition)) {
        cube = refute(without(cube, condition), level).value_or(cube);
      }
    }
    while (std::optional<Cube> weaker = add_up(cube, level)) {
      cube = std::move(*weaker);
    }
    return cube;
  }

  // x ≥ 3 ∧ y ≤ 2 may be one of endless cases of x > y.
  std::optional<Cube> add_up(const Cube& cube, std::size_t level) {
    for (std::size_t j = 0; j < cube.size() && cube.size() <= max_summed; ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        const auto* one = std::get_if<Constraint>(&cube[i]);
        const auto* other = std::get_if<Constraint>(&cube[j]);
        if (one == nullptr || other == nullptr || !one->is_bound() || !other->is_bound()) {
          continue;
        }
        const Constraint sum = normal_form(combine(1, *one, 1, *other), problem_.vocabulary);
        const Cube candidate = join(without(without(cube, cube[i]), cube[j]), {sum});
        if (auto core = sum.sum.is_constant() ? std::nullopt : refute(candidate, level)) {
          return core;
        }
      }
    }
    return std::nullopt;
  }

  void learn(const Cube& cube, std::size_t level) {
    while (level + 1 < levels_.size() && !obligations_.step_escapes(cube, from(level), true)) {
      ++level;
    }
    place(cube, level);
  }

  void place(const Cube& cube, std::size_t level) {
    for (Cubes& lower : std::span(levels_).first(level + 1)) {
      std::erase_if(lower, [&](const Cube& other) { return std::ranges::includes(other, cube); });
    }
    levels_[level].push_back(cube);
    obligations_.exclude(cube, switches_[level]);
  }

  // Raises what can be raised. If that empties a level, the layers above it are closed.
  std::optional<Result> propagate() {
    add_level();
    for (std::size_t level = 0; level + 1 < levels_.size(); ++level) {
      for (const Cube& cube : Cubes(levels_[level])) {
        if (!obligations_.step_escapes(cube, from(level))) {
          place(cube, level + 1);
        }
      }
      if (levels_[level].empty()) {
        Cubes layers;
        for (const Cubes& above : std::span(levels_).subspan(level)) {
          layers.insert(layers.end(), above.begin(), above.end());
        }
        return layers;
      }
    }
    return std::nullopt;
  }

  const Problem& problem_;
  Obligations obligations_;
  std::vector<Cubes> levels_;
  std::vector<Switch> switches_;
  Cubes goals_;               // a branch from `top`: each is one level below the one before
  Zone failure_ = Zone::top;  // where the latest attempt to refute a cube failed
};

}  // namespace

std::unique_ptr<Search> make_induction(const Problem& problem) {
  return std::make_unique<Ic3Search>(problem);
}

}  // namespace stabcert::smt
