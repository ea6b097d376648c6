#include "prover/unrestricted/ray.hpp"

#include <algorithm>

#include "prover/base/text.hpp"

namespace stabcert::unrestricted {
namespace {

constexpr std::size_t max_lines = 24;
constexpr std::size_t max_conditions = 8;

// The indices that a bound may compare: those of the members, and the first and last of iterations.
std::set<Linear> landmarks(const Members& members, const Context& context) {
  std::set<Linear> result{0};
  for (const Member& member : members) {
    const Literal& literal = member.literal;
    result.insert(literal.atom.indices.begin(), literal.atom.indices.end());
    if (!is_iteration(context.schema, literal)) {
      continue;
    }
    result.insert(low_of(context.schema, literal));
    for (const Occurrence& occurrence : context.cells.of(literal)) {
      const Atom& atom = occurrence.literal.atom;
      if (const auto* test = meaning_of<Comparison>(context.schema, occurrence.literal)) {
        result.insert(instantiate(test->condition, atom.indices));
      } else {
        result.insert(atom.indices.begin(), atom.indices.end());
      }
    }
  }
  return result;
}

class RayBounds {
 public:
  RayBounds(Ray& ray, const Goal& origin, const Context& context)
      : ray_(&ray),
        context_(&context),
        origin_(context.facts_of(origin)),
        sign_(ray.distance.coefficient(ray.variable)) {
    const std::set<Linear> marks = landmarks(ray.goal.members, context);
    for (const Linear& a : marks) {
      for (const Linear& b : marks) {
        context.effort.spend(20);
        propose(a - b);
      }
    }
    for (const Linear& condition : origin.guard) {
      propose(condition - ray.distance);
    }
  }

  bool run() {
    Samples starts = context_->probe.samples(ray_->goal);
    starts.resize(std::min(starts.size(), max_lines));
    for (const Sample& start : starts) {
      walk(start.point);
    }
    for (std::size_t count = 0; count < max_conditions && has_room(); ++count) {
      if (!find_bad_point()) {
        bound_rank();
        return true;
      }
      if (!cut_off(bad_.front())) {
        return false;
      }
    }
    return false;
  }

 private:
  // A condition `form >= 0` bounds the variable only if `form` decreases as the variable moves on:
  // n - i >= 0 bounds a rising i, and i - 1 >= 0 does not.
  [[nodiscard]] bool is_bound(const Linear& form) const {
    return sign_ * form.coefficient(ray_->variable) < 0;
  }

  void propose(const Linear& form) {
    if (is_bound(form)) {
      forms_.insert(rounded(form));
    }
  }

  // Follows the ray through the point until the claim is false: step by step at first, and then
  // from one place where a bound may lie to the next.
  void walk(Point point) {
    const Integer start = point[slot(ray_->variable)] = evaluate(ray_->start, point);
    std::set<Integer> distances;
    for (Integer distance = 1; distance <= context_->probe.radius(); ++distance) {
      distances.insert(distance);
    }
    for (const Linear& form : forms_) {
      const Integer zero = evaluate(form, point) / std::abs(form.coefficient(ray_->variable));
      distances.insert({std::max<Integer>(zero - 1, 1), std::max<Integer>(zero, 1),
                        std::max<Integer>(zero + 1, 1), std::max<Integer>(zero + 2, 1)});
    }
    for (const Integer distance : distances) {
      point[slot(ray_->variable)] = add(start, sign_ * distance);
      Sample sample = context_->probe.sample_at(point, ray_->goal.members);
      if (context_->probe.closed_at(sample, ray_->goal.members) == false) {
        bad_.push_back(point);
        return;
      }
      good_.push_back(point);
    }
  }

  // A loop is worth having only if the claim holds at least two steps away from the origin.
  [[nodiscard]] bool has_room() const {
    return std::ranges::any_of(
        good_, [&](const Point& point) { return evaluate(ray_->distance, point) >= 2; });
  }

  bool find_bad_point() {
    if (bad_.empty()) {
      Samples samples = context_->probe.samples(ray_->goal);
      if (const Sample* found = context_->probe.counterexample(samples, ray_->goal.members)) {
        walk(found->point);
        bad_.push_back(found->point);
      }
    }
    return !bad_.empty();
  }

  // The claim is true at the good points and false at the bad ones. Adds to the guard the candidate
  // that keeps the most good points, and of those the one that keeps the fewest bad ones.
  bool add_best(const Guard& candidates) {
    std::multimap<std::tuple<std::ptrdiff_t, std::ptrdiff_t, std::size_t>, Linear> by_loss;
    for (const Linear& candidate : candidates) {
      context_->effort.spend(good_.size() + bad_.size());
      const auto cut = [&](const Point& point) { return evaluate(candidate, point) < 0; };
      by_loss.emplace(std::tuple(std::ranges::count_if(good_, cut),
                                 -std::ranges::count_if(bad_, cut), candidate.monomials.size()),
                      candidate);
    }
    for (const auto& [loss, candidate] : by_loss) {
      if (origin_.holds(substitute(candidate, ray_->variable, ray_->start))) {
        ray_->goal.guard.push_back(candidate);
        const auto cut = [this](const Point& point) { return !meets(point, ray_->goal.guard); };
        std::erase_if(good_, cut);
        std::erase_if(bad_, cut);
        return true;
      }
    }
    return false;
  }

  // Tries each form with the greatest constant at which it is negative at the point.
  bool cut_off(const Point& point) {
    return add_best(
        mapped(forms_, [&](const Linear& form) { return form - evaluate(form, point) - 1; }));
  }

  // A claim may hold all the way, but an induction needs an end.
  void bound_rank() {
    if (std::ranges::none_of(ray_->goal.guard, [this](const Linear& e) { return is_bound(e); })) {
      add_best(mapped(forms_, [](const Linear& form) { return form + 1; }));
    }
  }

  Ray* ray_;
  const Context* context_;
  Facts origin_;
  Integer sign_;
  std::set<Linear> forms_;
  std::vector<Point> good_;
  std::vector<Point> bad_;
};

}  // namespace

bool bound_ray(Ray& ray, const Goal& origin, const Context& context) {
  return RayBounds(ray, origin, context).run();
}

}  // namespace stabcert::unrestricted
